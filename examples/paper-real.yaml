# Pessoa et al. (arXiv 2506.09374), on the authors' own measurements. Only the experiment differs from ../params.yaml.
# docs/paper.md says where to get the files, which have not been run yet. Then:
#   ./build.sh --params examples/paper-real.yaml --set experiment.data=FOLDER
seed: 1

experiment:
  name: glc3-real
  data: ECOLandSACatDIL_368rpm_sequentialstressContinousCulture
  channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}
  xi: 0.0533 # the authors' scripts name no bead file
  control: {files: [A08 R3D3T1.fcs, A09 R3D3T2.fcs, A10 R3D3T3.fcs]} # 0.33 an hour
  conditions:
    high_stress: {files: [A01 R3D1T1.fcs, A02 R3D1T2.fcs, A03 R3D1T3.fcs], dilution_rate: 0.12}
    low_stress: {files: [A05 R3D2T1.fcs, A06 R3D2T2.fcs, A07 R3D2T3.fcs], dilution_rate: 0.23}
  strays: 0

# The paper's side of each convention. A lab's own experiment defaults to the other.
model: {division: budding, sampling: lineage}
cleaning: {outlier_gate: scatter-and-fluorescence, doublet_centre: one, low_scatter: absolute, non_positive: drop, time_gate: false}
abc: {role: prior, steps: 10000, bins: 200, simulations: 4096}
mcmc: {samples: 10000}
calibration: {forward_experiments: 12} # for ./build.sh Calibrate

paper: # the three simulated models, per cycle, and the figures
  cells: 2048
  xi: 5 # Model 3's; at 0.0533 its cells would be lost in the autofluorescence
  model1:
    prior: {beta: {log_mean: 7, log_sd: 1}}
    truths: [{beta: 200}, {beta: 1000}, {beta: 5000}]
  model2:
    prior: {beta: {log_mean: 7, log_sd: 1}, sigma: {log_mean: -2.3, log_sd: 0.5}}
    truths: [{beta: 400, sigma: 0.06}, {beta: 1000, sigma: 0.1}, {beta: 3000, sigma: 0.2}]
  model3:
    prior:
      beta: {log_mean: 7, log_sd: 1}
      sigma: {log_mean: -2.3, log_sd: 0.5}
      lambda_act: {log_mean: 1, log_sd: 1.5}
      lambda_ina: {log_mean: -1, log_sd: 1.5}
    truths:
      - {beta: 1096.6, sigma: 0.1, lambda_act: 2.7, lambda_ina: 0.37} # mostly on
      - {beta: 1808, sigma: 0.1, lambda_act: 0.3, lambda_ina: 0.3} # slow
      - {beta: 2981, sigma: 0.15, lambda_act: 1, lambda_ina: 4} # bursty
  figures:
    fig2: {height: 420} # any figure takes a width, height and dpi
