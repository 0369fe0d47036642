using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

internal sealed record LearnAutofluorescence(NonPositiveFluorescence NonPositive, StoredCells Cells)
    : Work,
        IMakes<StoredBackground>
{
    public override string Stage => "autofluorescence";

    public override void Run(TaskContext context)
    {
        var readings = NonPositive == NonPositiveFluorescence.Drop ? Readings.Positive : Readings.AnySign;
        StoredBackground.Write(context, Autofluorescence.Fit(Cells.Readings(context), readings));
    }
}

/// <summary>
/// Where there is no control, cells with the first sample's scatter and no glow of their own take its place.
/// </summary>
internal sealed record AssumeNoAutofluorescence(IReadOnlyList<StoredCells> Samples) : Work, IMakes<StoredSample>
{
    public override string Stage => "autofluorescence";

    public override void Run(TaskContext context)
    {
        double[][] samples = [.. Samples.Select(sample => sample.Readings(context))];
        var count = samples[0].Length;
        StoredCells.Write(
            context,
            readings: Autofluorescence.WithoutControl(samples, count),
            replicates: new int[count],
            saturated: new bool[count],
            scatter: Samples[0].Scatter(context)
        );
    }
}
