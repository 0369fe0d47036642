# All ten doses of ecoli-dapg.yaml, with β shared. docs/example.md says where to get the files. Then:
#   flowkin run examples/ecoli-dapg-all.yaml --set experiment.data=FOLDER
seed: 1
experiment:
  name: ecoli-dapg-all
  data: ecoli-dapg
  channels: {fluorescence: FL1, size: FSC, granularity: SSC}
  beads: {file: beads.fcs, values: [0, 792, 2079, 6588, 16471, 47497, 137049, 271647]}
  control:
    files: [control_no_gfp.fcs]
    beads: {file: beads_control_day.fcs, values: [0, 771, 2106, 6262, 15183, 45292, 136258, 291042]}
  conditions:
    dapg_0: {files: [dapg_0.fcs]}
    dapg_2.33: {files: [dapg_2.33.fcs]}
    dapg_4.36: {files: [dapg_4.36.fcs]}
    dapg_8.16: {files: [dapg_8.16.fcs]}
    dapg_15.3: {files: [dapg_15.3.fcs]}
    dapg_28.6: {files: [dapg_28.6.fcs]}
    dapg_53.5: {files: [dapg_53.5.fcs]}
    dapg_100: {files: [dapg_100.fcs]}
    dapg_187: {files: [dapg_187.fcs]}
    dapg_350: {files: [dapg_350.fcs]}
