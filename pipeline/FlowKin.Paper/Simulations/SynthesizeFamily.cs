using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Simulations;

/// <summary>
/// A founder and three generations of its offspring, numbered so that cell n divides into 2n and 2n + 1. It is an
/// illustration: families are drawn until one holds dim cells, producers, and bright cells that never produced.
/// </summary>
internal sealed record SynthesizeFamily : FitWork, IMakes<StoredFamily>
{
    public const int Leaves = 8;

    /// <summary>Well above the autofluorescence.</summary>
    public const double Bright = 5000;

    private const int Moments = 40;

    private static readonly CellKinetics Gene = new(
        3e5,
        new Switching(0.4, 1.5),
        new CellCycle(0.12, Division.Budding)
    );

    public override string Stage => "synthesize";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var detector = new Detector(Published.Xi, 1, StandInEvents.Autofluorescence);
        while (true)
        {
            List<(int Cell, ForwardCell State)> lives = [];
            Live(1, ForwardCell.Empty(0, Gene.Switching, random), lives, random);
            var leaves = lives
                .Where(moment => moment.Cell >= Leaves)
                .GroupBy(moment => moment.Cell)
                .OrderBy(life => life.Key)
                .Select(life =>
                    (life.Last().State.Made, Reading: detector.ReadProteins(life.Last().State.Proteins, random))
                )
                .ToArray();
            if (
                leaves.Count(leaf => leaf is { Made: 0, Reading: > Bright }) >= 2
                && leaves.Any(leaf => leaf is { Made: > 0, Reading: > Bright })
                && leaves.Any(leaf => leaf.Reading < Bright / 2)
            )
            {
                context.WriteTable(
                    "lives",
                    new Table()
                        .With("cell", lives.Select(moment => moment.Cell))
                        .With("time", lives.Select(moment => moment.State.Time), "cycles")
                        .With("proteins", lives.Select(moment => moment.State.Proteins), "molecules")
                        .With("active", lives.Select(moment => moment.State.Active))
                );
                context.WriteTable(
                    "leaves",
                    new Table()
                        .With("made", leaves.Select(leaf => leaf.Made), "molecules")
                        .With("reading", leaves.Select(leaf => leaf.Reading), "a.u.")
                );
                return;
            }
        }
    }

    private static void Live(int number, ForwardCell cell, List<(int, ForwardCell)> lives, Rng random)
    {
        var (birth, end) = (cell.Time, number >= Leaves ? 4 : Math.Min(cell.Time + random.Gamma(70, 1.0 / 70), 3.7));
        for (var moment = 0; moment <= Moments; moment++)
        {
            cell = cell.LiveUntil(double.Lerp(birth, end, (double)moment / Moments), Gene, random);
            lives.Add((number, cell));
        }

        if (number < Leaves)
        {
            var (first, second) = cell.Divide(Gene.Cycle, random);
            Live(2 * number, first, lives, random);
            Live((2 * number) + 1, second, lives, random);
        }
    }
}

internal sealed class StoredFamily : TypedInput
{
    public Table Lives(TaskContext context) => In(context).ReadTable("lives");

    public Table Leaves(TaskContext context) => In(context).ReadTable("leaves");
}
