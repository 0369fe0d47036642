namespace FlowKin.Fitting;

/// <param name="Candidates">For the initial search.</param>
/// <param name="WarmUp">Sweeps that adapt the sampler, and are not kept.</param>
/// <param name="Thinning">Sweeps for each kept draw.</param>
public sealed record ChainLength(int Candidates, int WarmUp, int Draws, int Thinning);
