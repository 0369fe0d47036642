# A yeast reporter that auxin turns on, over six hours, on an Accuri C6.
# Data: R. Clay Wright, Nick Bolten and Edith Pierre-Jerome, in the R package flowTime.
# docs/courses.md says where to get the files. Then:
#   flowkin run examples/yeast-auxin-induction.yaml --set experiment.data=FOLDER
seed: 1
experiment:
  name: yeast-auxin-induction
  data: yeast-auxin-induction
  channels: {fluorescence: FL1.A, size: FSC.A, size_height: FSC.H, granularity: SSC.A}
  conditions: # there is no control, and the doubling time is an estimate
    untreated:
      doubling_time: 1.5
      samples:
        - {time: 0 min, files: [0_A08.fcs]}
        - {time: 28 min, files: [0_B08.fcs]}
        - {time: 91 min, files: [0_C08.fcs]}
        - {time: 150 min, files: [0_D08.fcs]}
        - {time: 208 min, files: [0_E08.fcs]}
        - {time: 269 min, files: [0_F08.fcs]}
        - {time: 329 min, files: [0_G08.fcs]}
        - {time: 387 min, files: [0_H08.fcs]}
    auxin:
      doubling_time: 1.5
      samples:
        - {time: 11 min, files: [1_A08.fcs]}
        - {time: 40 min, files: [1_B08.fcs]}
        - {time: 50 min, files: [1_C08.fcs]}
        - {time: 61 min, files: [1_D08.fcs]}
        - {time: 70 min, files: [1_E08.fcs]}
        - {time: 80 min, files: [1_F08.fcs]}
        - {time: 101 min, files: [1_G08.fcs]}
        - {time: 111 min, files: [1_H08.fcs]}
        - {time: 121 min, files: [2_A08.fcs]}
        - {time: 130 min, files: [2_B08.fcs]}
        - {time: 139 min, files: [2_C08.fcs]}
        - {time: 159 min, files: [2_D08.fcs]}
        - {time: 169 min, files: [2_E08.fcs]}
        - {time: 178 min, files: [2_F08.fcs]}
        - {time: 188 min, files: [2_G08.fcs]}
        - {time: 198 min, files: [2_H08.fcs]}
        - {time: 217 min, files: [3_A08.fcs]}
        - {time: 226 min, files: [3_B08.fcs]}
        - {time: 240 min, files: [3_C08.fcs]}
        - {time: 249 min, files: [3_D08.fcs]}
        - {time: 261 min, files: [3_E08.fcs]}
        - {time: 278 min, files: [3_F08.fcs]}
        - {time: 289 min, files: [3_G08.fcs]}
        - {time: 299 min, files: [3_H08.fcs]}
        - {time: 308 min, files: [4_A08.fcs]}
        - {time: 316 min, files: [4_B08.fcs]}
        - {time: 337 min, files: [4_C08.fcs]}
        - {time: 368 min, files: [4_D08.fcs]}
        - {time: 396 min, files: [4_E08.fcs]}
model:
  division: budding
