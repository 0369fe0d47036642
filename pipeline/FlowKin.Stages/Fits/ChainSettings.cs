namespace FlowKin.Stages.Fits;

/// <summary>The mcmc section less the number of chains, so that asking for more keeps those already run.</summary>
internal sealed record ChainSettings(int Samples, int WarmUp, int Thinning);
