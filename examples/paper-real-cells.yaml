# The measurements of Pessoa et al., under FlowKin's own model: sizes, lasting differences, always-on rivals and separate replicates.
# docs/paper.md says where to get the files, which have not been run yet. Then:
#   flowkin run examples/paper-real-cells.yaml --set experiment.data=FOLDER
experiment:
  name: glc3-cells
  data: ECOLandSACatDIL_368rpm_sequentialstressContinousCulture
  channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}
  xi: 0.0533
  control: {files: [A08 R3D3T1.fcs, A09 R3D3T2.fcs, A10 R3D3T3.fcs]}
  conditions:
    high_stress: {files: [A01 R3D1T1.fcs, A02 R3D1T2.fcs, A03 R3D1T3.fcs], dilution_rate: 0.12}
    low_stress: {files: [A05 R3D2T1.fcs, A06 R3D2T2.fcs, A07 R3D2T3.fcs], dilution_rate: 0.23}
  baseline: low_stress
model: {division: budding}
