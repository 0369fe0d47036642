namespace FlowKin.Configuration;

/// <summary>A mistake in a parameter file or an override. The message is complete, and needs no stack trace.</summary>
public sealed class ParameterException(string message) : Exception(message);
