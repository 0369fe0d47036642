using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

internal sealed record LearnAutofluorescence(NonPositiveFluorescence NonPositive, StoredCells Cells) : Work, IMakes<StoredBackground>
{
    public override string Stage => "autofluorescence";

    public override void Run(TaskContext context) =>
        StoredBackground.Write(context, Autofluorescence.Fit(Cells.Readings(context), NonPositive == NonPositiveFluorescence.Drop ? Readings.Positive : Readings.AnySign));
}
