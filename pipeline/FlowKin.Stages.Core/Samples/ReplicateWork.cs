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
        context.WriteTable("events", Joined([.. Replicates.Select(own => own.Events(context))]));
        context.WriteTable("cells", Joined([.. Replicates.Select(own => own.KeptCells(context))]));
        CleaningRecord[] all = [.. Replicates.Select(own => own.Cleaning(context))];
        context.WriteJson(
            "cleaning",
            new CleaningRecord(
                all.Sum(own => own.Events),
                all.Sum(own => own.Kept),
                all[0].Rejected.Keys.ToDictionary(reason => reason, reason => all.Sum(own => own.Rejected[reason])),
                all.Sum(own => own.Mean * own.Kept) / all.Sum(own => own.Kept),
                all.Sum(own => own.Saturated),
                [.. all.SelectMany(own => own.Warnings).Distinct()]
            )
        );
    }

    private static Table Joined(Table[] parts)
    {
        T[] All<T>(string name) => [.. parts.SelectMany(part => part.Shared<T>(name))];
        return parts[0]
            .Columns.Aggregate(new Table(), (table, column) => column.Name switch
                {
                    "replicate" => table.Sharing(
                        column.Name,
                        parts.SelectMany((part, index) => Enumerable.Repeat(index + 1, part.RowCount)).ToArray()
                    ),
                    "fate" => table.Sharing(column.Name, All<string>(column.Name)),
                    "saturated" => table.Sharing(column.Name, All<bool>(column.Name)),
                    _ => table.Sharing(column.Name, All<double>(column.Name), column.Unit),
                });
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
        var (readings, replicates) = (Cells.Readings(context), Cells.Replicates(context));
        double[][] Split(double[] column) =>
            [.. column.Index().GroupBy(cell => replicates[cell.Index], cell => cell.Item).Select(own => own.ToArray())];
        var (each, instrument) = (Split(readings), Simulator.Instrument!);
        double[] sizes = Division is null
            ? [.. each.Select(_ => 1.0)]
            : [.. Split(Division.Sizes(context)).Select(own => own.Average())];
        var alignment = ReplicateAlignment.Of(
            each,
            sizes,
            instrument.Background.Read(context).Mean * instrument.Gain(context),
            Simulator.Load(context).Detector.Background!.Width
        );
        StoredCells.Write(context, [.. alignment.Apply(each).SelectMany(own => own)], replicates);
        context.WriteJson("alignment", alignment);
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
