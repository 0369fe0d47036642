using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Simulations;

/// <summary>Model 1 in the paper's three chemostats.</summary>
internal sealed record SynthesizeAlwaysOn : FitWork, IMakes<StoredAlwaysOn>
{
    public override string Stage => "synthesize";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var chemostats = AlwaysOnCells.SimulateEachChemostat(random);

        var rates = chemostats.SelectMany(cells => Enumerable.Repeat(cells.DilutionRate, cells.Proteins.Length));
        var table = new Table()
            .With("dilution_rate", rates, "1/h")
            .With("proteins", chemostats.SelectMany(cells => cells.Proteins), "molecules")
            .With("reading", chemostats.SelectMany(cells => cells.Readings), "a.u.");
        context.WriteTable("cells", table);
    }
}

internal sealed class StoredAlwaysOn : TypedInput
{
    public IReadOnlyList<AlwaysOnCells> Read(TaskContext context)
    {
        var table = In(context).ReadTable("cells");
        var rates = table.Shared<double>("dilution_rate");
        var proteins = table.Shared<double>("proteins");
        var readings = table.Shared<double>("reading");

        var rowsByRate = Enumerable.Range(0, table.RowCount).GroupBy(row => rates[row]);
        var chemostats = rowsByRate.Select(rows => new AlwaysOnCells(
            DilutionRate: rows.Key,
            Proteins: [.. rows.Select(row => proteins[row])],
            Readings: [.. rows.Select(row => readings[row])]
        ));
        return [.. chemostats];
    }
}
