namespace FlowKin.Stages.Stored;

/// <param name="Name">The stem of its files.</param>
/// <param name="Outline">Its panels, axes and series, as text.</param>
internal sealed record FigureRecord(string Name, string Title, string Caption, string Outline);
