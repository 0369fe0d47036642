namespace FlowKin.Engine.Keys;

/// <summary>
/// The recipe that a named task had when it last succeeded. It is a copy, so it can explain a rerun after the artifact is gone.
/// </summary>
internal sealed record LastUse(string Name, string GlobalSeed, Recipe Recipe);
