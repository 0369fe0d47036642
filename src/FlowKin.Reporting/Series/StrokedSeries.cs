namespace FlowKin.Reporting;

/// <summary>A series that is drawn with a pen.</summary>
public abstract record StrokedSeries : Series
{
    private protected StrokedSeries(Label name)
        : base(name)
    {
    }

    public double Thickness { get; init; } = 1.5;

    public Dash Dash { get; init; }
}
