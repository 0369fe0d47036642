namespace FlowKin.Training;

/// <summary>Somewhere to keep a training's state, so that it can go on after an interruption with the very same result.</summary>
/// <param name="Load">Null if nothing was saved under that name.</param>
public sealed record Checkpoints(Func<string, byte[]?> Load, Action<string, byte[]> Save, TimeSpan Interval);
