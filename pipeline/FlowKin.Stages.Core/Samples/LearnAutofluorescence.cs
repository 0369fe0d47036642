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

    public override void Run(TaskContext context) =>
        StoredBackground.Write(
            context,
            Autofluorescence.Fit(
                Cells.Readings(context),
                NonPositive == NonPositiveFluorescence.Drop ? Readings.Positive : Readings.AnySign
            )
        );
}

/// <summary>Where there is no control, cells with the first sample's scatter and no glow of their own take its place.</summary>
internal sealed record AssumeNoAutofluorescence(IReadOnlyList<StoredCells> Samples) : Work, IMakes<StoredSample>
{
    public override string Stage => "autofluorescence";

    public override void Run(TaskContext context)
    {
        var count = Samples[0].Readings(context).Length;
        StoredCells.Write(
            context,
            Autofluorescence.WithoutControl([.. Samples.Select(sample => sample.Readings(context))], count),
            new int[count],
            new bool[count],
            Samples[0].Scatter(context)
        );
    }
}
