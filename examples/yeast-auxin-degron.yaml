# A yeast reporter that auxin destroys, over four hours, on an Accuri C6.
# Data: Patarasuda Chaisupa, Mahbubur Rahman and their co-authors, doi:10.1101/2023.03.21.533585.
# docs/courses.md says where to get the files. Then:
#   flowkin run examples/yeast-auxin-degron.yaml --set experiment.data=FOLDER
seed: 1
experiment:
  name: yeast-auxin-degron
  data: yeast-auxin-degron
  channels: {fluorescence: FL1.A, size: FSC.A, size_height: FSC.H, granularity: SSC.A}
  conditions: # there is no control, and the doubling time is an estimate
    solvent:
      doubling_time: 1.5
      samples:
        - {time: -58 min, files: [21A03.fcs]}
        - {time: -32 min, files: [21B11.fcs]}
        - {time: -2 min, files: [21D07.fcs]}
        - {time: 28 min, files: [21F03.fcs]}
        - {time: 58 min, files: [21G11.fcs]}
        - {time: 89 min, files: [22B07.fcs]}
        - {time: 118 min, files: [22D03.fcs]}
        - {time: 179 min, files: [22E11.fcs]}
    auxin:
      doubling_time: 1.5
      samples:
        - {time: -57 min, files: [21A04.fcs]}
        - {time: -31 min, files: [21B12.fcs]}
        - {time: -2 min, files: [21D08.fcs]}
        - {time: 29 min, files: [21F04.fcs]}
        - {time: 59 min, files: [21G12.fcs]}
        - {time: 90 min, files: [22B08.fcs]}
        - {time: 118 min, files: [22D04.fcs]}
        - {time: 180 min, files: [22E12.fcs]}
model:
  division: budding
