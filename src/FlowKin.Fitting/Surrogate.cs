using FlowKin.Flows;

namespace FlowKin.Fitting;

/// <summary>A flow that stands in for a simulator's likelihood, the region in which it may, and how far it is believed.</summary>
public sealed record Surrogate(Flow Flow, TrainingRegion Region, Widening Widening);
