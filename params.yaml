# Pessoa et al. (arXiv 2506.09374), under the paper's own conventions. docs/parameters.md lists every key.
seed: 1

experiment:
  name: glc3
  # Synthetic stand-ins are fitted, so that nothing need be downloaded. examples/paper-real.yaml fits the authors' own files.
  channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}
  beads:
    file: beads.fcs
    values: [74471, 164770, 410977, 1291440, 7372326, 18463961] # Takara 632594, lot 1308009
    method: linear-means
  control: {files: [control.fcs]}
  conditions:
    high_stress: {files: [high_stress.fcs], dilution_rate: 0.12} # per hour
    low_stress: {files: [low_stress.fcs], dilution_rate: 0.23}
  strays: 0
  stand_in: # the centre of the paper's prior table: β per hour, the other rates per cycle
    beta: 540365
    model: {division: budding, sampling: lineage}
    conditions:
      high_stress: {lambda_act: 0.8187, lambda_ina: 12.18, sigma: 0.2466}
      low_stress: {lambda_act: 0.1108, lambda_ina: 4.055, sigma: 0.0608}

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
