using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Forward;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Simulations;

/// <summary>Birth–death beside Model 1, at the same mean, both run forward in time.</summary>
internal sealed record SynthesizeTrajectories : FitWork, IMakes<StoredTrajectories>
{
    public const double Production = 100,
        Mean = 1.5 * Production;
    public const int Paths = 3;

    private const int Cells = 10_000,
        Moments = 800;
    private const double Cycles = 8,
        SteadyAfter = 18;

    public override string Stage => "synthesize";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var regular = new CellKinetics(Production, Switching.AlwaysOn, new CellCycle(0, Division.Symmetric));
        BirthDeath Markov() => new(Production, Production / Mean, random);
        double[] times = [.. Enumerable.Range(0, Moments + 1).Select(moment => moment * Cycles / Moments)];
        var paths = Enumerable.Range(1, Paths).ToArray();
        context.WriteTable(
            "paths",
            new Table()
                .With("path", paths.SelectMany(path => times.Select(_ => path)))
                .With("time", paths.SelectMany(_ => times), "cycles")
                .With(
                    "birth_death",
                    paths.SelectMany(_ => times.Select(Markov().AdvanceTo)).Select(count => (double)count),
                    "molecules"
                )
                .With(
                    "division",
                    paths
                        .SelectMany(_ => times.Select(new ForwardLineage(regular, random).AdvanceTo))
                        .Select(cell => (double)cell.Proteins),
                    "molecules"
                )
        );
        context.WriteTable(
            "steady",
            new Table()
                .With(
                    "birth_death",
                    Enumerable.Range(0, Cells).Select(_ => (double)Markov().AdvanceTo(SteadyAfter)),
                    "molecules"
                )
                .With(
                    "division",
                    Enumerable.Range(0, Cells).Select(_ => (double)ForwardLineage.Snapshot(regular, random).Proteins),
                    "molecules"
                )
        );
    }
}

internal sealed class StoredTrajectories : TypedInput
{
    public Table Paths(TaskContext context) => In(context).ReadTable("paths");

    public Table Steady(TaskContext context) => In(context).ReadTable("steady");
}
