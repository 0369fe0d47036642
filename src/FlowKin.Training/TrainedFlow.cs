using FlowKin.Flows;

namespace FlowKin.Training;

/// <summary>
/// The losses are the divergence from the examples' histograms to the flow, in nats a cell. They include those
/// histograms' own sampling noise, and so level out above zero.
/// </summary>
public sealed record TrainedFlow(Flow Flow, int[] Steps, double[] TrainingLoss, double[] HeldOutLoss);
