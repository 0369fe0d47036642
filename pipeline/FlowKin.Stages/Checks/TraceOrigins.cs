using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using MathNet.Numerics.Statistics;

namespace FlowKin.Stages.Checks;

/// <summary>Inherited or produced? Simulates one condition's cells, with their histories, at draws from the posterior.</summary>
internal sealed record TraceOrigins(CheckParameters Check, ConditionSettings Condition) : FitWork
{
    private const int Draws = 120;

    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var condition = Condition.Load(context);
        var cells = condition.SortedCells;
        var gate = Condition.LoadControl(context).Quantile(0.99);
        var bins = Bins.OfEqualMass(cells, count: 12, tailHalvings: 2, fewest: 10);
        var (draws, seed) = (Condition.LoadDraws(context, Draws), random.Bits());
        var at = workshop.Map(Draws, index => Inheritance.At(condition.Simulator, draws[index], gate, bins, Math.Max(Check.Cells / 2 / Draws, 1000), Rng.ForPiece(seed, index)));
        Interval? Over(Func<Inheritance, double> value) => at.Select(value).Count(double.IsFinite) > Draws / 2 ? Interval.Of(at.Select(value).Where(double.IsFinite)) : null;

        var curve =
            from bin in cells.GroupBy(bins.IndexOf)
            let active = Over(own => own.ActiveByBin[bin.Key])
            where active is not null
            select new Origins.Point(bin.Median(), active.Value.Median, active.Value.Q05, active.Value.Q95);
        context.WriteJson("origins", new Origins(gate, Over(own => own.Inherited), Over(own => own.GatedOn)!.Value, cells.Average(cell => cell > gate ? 1.0 : 0), [.. curve]));
    }
}
