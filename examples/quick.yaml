# The DAG of ../params.yaml at a fraction of the cost, on synthetic data. The snapshot tests run it.
# Its flows and its ABC chain are short, so do not read its claims as a verdict on the paper.
experiment:
  name: glc3
  channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}
  beads: {file: beads.fcs, values: [74471, 164770, 410977, 1291440, 7372326, 18463961], method: linear-means}
  control: {files: [control.fcs]}
  conditions:
    high_stress: {files: [high_stress.fcs], dilution_rate: 0.12}
    low_stress: {files: [low_stress.fcs], dilution_rate: 0.23}
  strays: 0
  stand_in:
    events: 12000
    beta: 540365
    model: {division: budding, sampling: lineage}
    conditions:
      high_stress: {lambda_act: 0.8187, lambda_ina: 12.18, sigma: 0.2466}
      low_stress: {lambda_act: 0.1108, lambda_ina: 4.055, sigma: 0.0608}
model: {division: budding, sampling: lineage}
cleaning: {outlier_gate: scatter-and-fluorescence, doublet_centre: one, low_scatter: absolute, non_positive: drop, time_gate: false}
abc: {role: prior, steps: 1500, candidates: 150}
training: {steps: 400, cells: 2000000}
refine: {rounds: 2, flow_error: 0.0003, steps: 250, cells: 3000000}
mcmc: {samples: 2000, warm_up: 3000}
check: {cells: 1000000}
paper:
  training: {steps: 700, cells: 4000000, width: 48}
  accuracy_cells: 40000
  model1:
    prior: {beta: {log_mean: 7, log_sd: 1}}
    truths: [{beta: 200}, {beta: 1000}, {beta: 5000}]
  model2:
    prior: {beta: {log_mean: 7, log_sd: 1}, sigma: {log_mean: -2.3, log_sd: 0.5}}
    truths: [{beta: 400, sigma: 0.06}, {beta: 1000, sigma: 0.1}, {beta: 3000, sigma: 0.2}]
  model3:
    prior: {beta: {log_mean: 7, log_sd: 1}, sigma: {log_mean: -2.3, log_sd: 0.5}, lambda_act: {log_mean: 1, log_sd: 1.5}, lambda_ina: {log_mean: -1, log_sd: 1.5}}
    truths:
      - {beta: 1096.6, sigma: 0.1, lambda_act: 2.7, lambda_ina: 0.37}
      - {beta: 1808, sigma: 0.1, lambda_act: 0.3, lambda_ina: 0.3}
      - {beta: 2981, sigma: 0.15, lambda_act: 1, lambda_ina: 4}
