using FlowKin.Summaries;

namespace FlowKin.Stages.Reports;

internal static class ExperimentDigest
{
    public static Digest Of(string name, Summary summary) => Of(ExperimentOverview.Of(name, summary));

    public static Digest Of(Overview overview) =>
        new(overview.Title, overview.Lead, overview.Table.Headings, overview.Table.Rows, overview.Warnings);
}
