namespace FlowKin.Reporting.Experiment;

/// <param name="Prior">Draws from the prior, or null for one that is flat in the logarithm.</param>
/// <param name="Truth">The value that synthetic data were made with.</param>
public sealed record ParameterDraws(IReadOnlyList<double> Posterior, IReadOnlyList<double>? Prior, double? Truth = null);
