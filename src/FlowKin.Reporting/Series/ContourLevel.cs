namespace FlowKin.Reporting;

/// <summary>The region where a surface is at least <paramref name="Height"/>, and its name in the legend.</summary>
public readonly record struct ContourLevel(double Height, Label Name = default);
