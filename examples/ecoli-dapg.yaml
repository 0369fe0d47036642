# sfGFP in E. coli at three doses of the inducer DAPG, on a FACScan.
# Data: John Sexton, Brian Landry and Sebastian Castillo-Hair (Tabor lab), doi:10.15252/msb.20209618.
# docs/example.md says where to get the files. Then:
#   flowkin run examples/ecoli-dapg.yaml --set experiment.data=FOLDER
seed: 1
experiment:
  name: ecoli-dapg
  data: ecoli-dapg
  channels: {fluorescence: FL1, size: FSC, granularity: SSC}
  beads: # MEFL: amounts are fluorescein equivalents, not molecules of GFP
    file: beads.fcs
    values: [0, 792, 2079, 6588, 16471, 47497, 137049, 271647]
  control:
    files: [control_no_gfp.fcs]
    beads: # the control was measured on another day, with another lot
      file: beads_control_day.fcs
      values: [0, 771, 2106, 6262, 15183, 45292, 136258, 291042]
  conditions: # no doubling time is published, so rates are per cell cycle
    dapg_15.3: {files: [dapg_15.3.fcs]}
    dapg_28.6: {files: [dapg_28.6.fcs]}
    dapg_100: {files: [dapg_100.fcs]}
model:
  division: symmetric
