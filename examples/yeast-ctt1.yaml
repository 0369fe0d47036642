# A CTT1 stress reporter in yeast under salt, on an Attune NxT: three replicates, negative values, and no beads.
# Data: Kieran Sweeney and the McClean lab. docs/example.md says where to get the files. Then:
#   flowkin run examples/yeast-ctt1.yaml --set experiment.data=FOLDER
# The cells are probably still responding to the stress, and the control carries the reporter.
# So this tests the tool and its warnings, and is no biological result.
seed: 1
experiment:
  name: yeast-ctt1
  data: yeast-ctt1
  channels: {fluorescence: BL2-A, size: FSC-A, size_height: FSC-H, granularity: SSC-A}
  control: {files: [unstressed_1.fcs, unstressed_2.fcs, unstressed_3.fcs]}
  conditions:
    nacl_0.125M: {files: [nacl_0.125M_1.fcs, nacl_0.125M_2.fcs, nacl_0.125M_3.fcs]}
    nacl_0.25M: {files: [nacl_0.25M_1.fcs, nacl_0.25M_2.fcs, nacl_0.25M_3.fcs]}
    nacl_0.5M: {files: [nacl_0.5M_1.fcs, nacl_0.5M_2.fcs, nacl_0.5M_3.fcs]}
model:
  division: budding
