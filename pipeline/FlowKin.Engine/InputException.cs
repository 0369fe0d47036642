namespace FlowKin.Engine;

/// <summary>A fault in what the user gave us. The message is shown as it is, and the exit status is 2.</summary>
public sealed class InputException(string message, Exception? innerException = null) : Exception(message, innerException);
