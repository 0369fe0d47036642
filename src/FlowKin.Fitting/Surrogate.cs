using FlowKin.Flows;

namespace FlowKin.Fitting;

/// <summary>A flow that stands in for a simulator's likelihood, and the region in which it may.</summary>
public sealed record Surrogate(Flow Flow, TrainingRegion Region);
