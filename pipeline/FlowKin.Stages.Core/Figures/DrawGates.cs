using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

internal sealed record GatedSample(Named<StoredSample> Sample, IReadOnlyList<NamedGate> Gates);

internal sealed record DrawGates(IReadOnlyList<GatedSample> Samples) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        List<SampleAtGates> samples = [];
        foreach (var (sample, gates) in Samples)
        {
            var events = sample.Stored.Events(context);
            double[] ValuesOf(string channel) => events.Shared<double>(NamedGate.ColumnOf(channel));
            samples.Add(
                new SampleAtGates(sample.Name, [.. gates.Select(named => named.Gate)], events.RowCount, ValuesOf)
            );
        }

        return GatePlots.Of(samples);
    }
}
