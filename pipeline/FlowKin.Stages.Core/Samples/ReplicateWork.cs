using FlowKin.Engine;
using FlowKin.Fitting.Replicates;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Samples;

/// <summary>Joins replicates that were gated one by one, so that a change to one leaves the others alone.</summary>
/// <param name="Files">Those of all the replicates.</param>
internal sealed record PoolReplicates(IReadOnlyList<StoredSample> Replicates, IReadOnlyList<StoredEvents> Files)
    : Work,
        IMakes<StoredSample>
{
    public override string Stage => "clean";

    public override void Run(TaskContext context)
    {
        Clean.RequireDistinct([.. Files.Select(file => file.Record(context))]);
        context.WriteTable("events", Joined([.. Replicates.Select(replicate => replicate.Events(context))]));
        context.WriteTable("cells", Joined([.. Replicates.Select(replicate => replicate.KeptCells(context))]));
        context.WriteJson("cleaning", Total([.. Replicates.Select(replicate => replicate.Cleaning(context))]));
    }

    private static CleaningRecord Total(CleaningRecord[] records)
    {
        int RejectedFor(string reason) => records.Sum(record => record.Rejected[reason]);
        var kept = records.Sum(record => record.Kept);
        return new CleaningRecord(
            Events: records.Sum(record => record.Events),
            Kept: kept,
            Rejected: records[0].Rejected.Keys.ToDictionary(reason => reason, RejectedFor),
            Mean: records.Sum(record => record.Mean * record.Kept) / kept,
            Saturated: records.Sum(record => record.Saturated),
            Warnings: [.. records.SelectMany(record => record.Warnings).Distinct()]
        );
    }

    private static Table Joined(Table[] parts)
    {
        T[] All<T>(string name) => [.. parts.SelectMany(part => part.Shared<T>(name))];
        var replicates = parts.SelectMany((part, index) => Enumerable.Repeat(index + 1, part.RowCount)).ToArray();
        var table = new Table();
        foreach (var column in parts[0].Columns)
        {
            table = column.Name switch
            {
                "replicate" => table.Sharing(column.Name, replicates),
                "fate" => table.Sharing(column.Name, All<string>(column.Name)),
                "saturated" => table.Sharing(column.Name, All<bool>(column.Name)),
                _ => table.Sharing(column.Name, All<double>(column.Name), column.Unit),
            };
        }

        return table;
    }
}

/// <summary>Brings a condition's replicates to one brightness.</summary>
/// <param name="Division">Null where scatter is not looked at.</param>
internal sealed record AlignReplicates(StoredCells Cells, SimulatorSettings Simulator, StoredDivision? Division)
    : Work,
        IMakes<StoredAlignment>
{
    public override string Stage => "size";

    public override void Run(TaskContext context)
    {
        var pooledReadings = Cells.Readings(context);
        var replicates = Cells.Replicates(context);
        var readings = ByReplicate(pooledReadings, replicates);
        double[] meanSizes = Division is null
            ? [.. readings.Select(_ => 1.0)]
            : [.. ByReplicate(Division.Sizes(context), replicates).Select(sizes => sizes.Average())];
        var background = Simulator.Instrument!.MeanBackground(context);
        var noise = Simulator.Load(context).Detector.Background!.Width;

        var alignment = ReplicateAlignment.Of(readings, meanSizes, background, noise);
        double[] aligned = [.. alignment.Apply(readings).SelectMany(replicate => replicate)];
        StoredCells.Write(context, aligned, replicates);
        context.WriteJson("alignment", alignment);
    }

    private static double[][] ByReplicate(double[] column, int[] replicates)
    {
        var groups = Enumerable.Range(0, column.Length).GroupBy(cell => replicates[cell], cell => column[cell]);
        return [.. groups.Select(values => values.ToArray())];
    }
}

internal sealed class StoredAlignment : TypedInput
{
    public StoredCells Cells => StoredCells.Of(Task);

    public ReplicateAlignment Read(TaskContext context) => In(context).ReadJson<ReplicateAlignment>("alignment");
}

/// <summary>A condition whose replicates are kept apart.</summary>
/// <param name="Measured">Its cells before they were aligned.</param>
internal sealed record AlignedReplicates(StoredCells Measured, StoredAlignment Alignment);
