using FlowKin.Engine;
using FlowKin.Inference.Diagnostics;

namespace FlowKin.Stages.Calibration;

/// <summary>One quantity in one simulated experiment: a row of trials.parquet.</summary>
/// <param name="Rank">The share of the draws below the truth. In a calibrated fit it is uniform.</param>
internal sealed record Outcome(string Study, int Cells, int Dataset, string Quantity, double Truth, double Rank, Interval Posterior)
{
    /// <summary>How far the interval's further end lies from the median, as a share of it.</summary>
    public double HalfWidth() => Math.Max(Posterior.Q95 - Posterior.Median, Posterior.Median - Posterior.Q05) / Posterior.Median;

    public static Table ToTable(IReadOnlyList<Outcome> rows) => new Table()
        .With("study", rows.Select(row => row.Study)).With("cells", rows.Select(row => row.Cells)).With("dataset", rows.Select(row => row.Dataset))
        .With("quantity", rows.Select(row => row.Quantity)).With("truth", rows.Select(row => row.Truth)).With("rank", rows.Select(row => row.Rank))
        .With("q05", rows.Select(row => row.Posterior.Q05)).With("median", rows.Select(row => row.Posterior.Median)).With("q95", rows.Select(row => row.Posterior.Q95))
        .WithMetadata("synthetic", "true");

    public static IEnumerable<Outcome> Read(Table table) => Enumerable.Range(0, table.RowCount).Select(row =>
    {
        T At<T>(string column) => table.View<T>(column)[row];
        return new Outcome(At<string>("study"), At<int>("cells"), At<int>("dataset"), At<string>("quantity"), At<double>("truth"), At<double>("rank"), new(At<double>("q05"), At<double>("median"), At<double>("q95")));
    });
}
