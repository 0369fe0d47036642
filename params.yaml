# The paper's yeast experiment (Pessoa et al., arXiv 2506.09374), under the paper's conventions.
# docs/parameters.md lists every key.
seed: 1

experiment:
  name: glc3
  # The authors' files are not public, so synthetic stand-ins are fitted. To fit real ones, name their folder:
  # data: path/to/fcs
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

model: {division: budding, sampling: lineage}
cleaning: {outlier_gate: scatter-and-fluorescence, doublet_centre: one, low_scatter: absolute, non_positive: drop}
abc: {role: prior}
mcmc: {samples: 10000}
