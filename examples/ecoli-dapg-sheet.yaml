# All ten doses of DAPG, from the Tabor lab's own workbook. docs/plates.md says where to get the files. Then:
#   flowkin run examples/ecoli-dapg-sheet.yaml --set experiment.data=FlowCal/examples
experiment:
  name: ecoli-dapg-sheet
  data: FlowCal/examples
  channels: {fluorescence: FL1, size: FSC, granularity: SSC}
  sheet: experiment.xlsx
  columns: {file: File Path, condition: ID, dose: DAPG (uM)}
  baseline: S0001
  beads: {file: FCFiles/sample001.fcs, values: [0, 792, 2079, 6588, 16471, 47497, 137049, 271647]}
  control:
    files: [FCFiles/min/sample004.fcs]
    beads: {file: FCFiles/min/sample001.fcs, values: [0, 771, 2106, 6262, 15183, 45292, 136258, 291042]}
