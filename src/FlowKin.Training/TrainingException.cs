namespace FlowKin.Training;

public sealed class TrainingException(string message, Exception? cause = null) : Exception(message, cause);
