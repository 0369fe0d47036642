namespace FlowKin.Inference;

/// <summary>The data and the prior leave nothing to sample.</summary>
public sealed class InferenceException(string message) : Exception(message);
