using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Interpolation;

namespace FlowKin.Fitting;

/// <summary>Writes each bin's probability. The span is padded to a multiple of four.</summary>
internal delegate void BinMasses(ReadOnlySpan<double> parameters, Span<double> masses);

/// <summary>Where the probabilities of a condition's bins come from, and how far they are believed.</summary>
internal abstract record LikelihoodSource(Widening Widening)
{
    /// <summary>Null if it serves everywhere.</summary>
    public virtual TrainingRegion? Region => null;

    /// <summary>For one thread.</summary>
    public abstract ConditionLikelihood Over(Condition condition);

    /// <summary>Good enough to find where a chain should start, and no dearer far from the posterior.</summary>
    public virtual ConditionLikelihood RoughlyOver(Condition condition) => Over(condition);

    /// <summary>For chains that range widely and decide no estimate of the kinetics: those that test the prior, or whose switching is not needed.</summary>
    public virtual LikelihoodSource Coarser() => this;

    /// <summary>The probability of a reading below the argument, averaged over the draws.</summary>
    public abstract Func<double, double> Cdf(Condition condition, IReadOnlyList<double[]> draws);
}

internal sealed record FlowSource(Flow Flow, TrainingRegion Trained, Widening Widening) : LikelihoodSource(Widening)
{
    public FlowSource(Surrogate surrogate)
        : this(surrogate.Flow, surrogate.Region, surrogate.Widening) { }

    public override TrainingRegion Region => Trained;

    public override ConditionLikelihood Over(Condition condition) => new(condition, Flow);

    public override Func<double, double> Cdf(Condition condition, IReadOnlyList<double[]> draws)
    {
        FlowDistribution[] laws = [.. draws.Select(draw => Flow.At(condition.Simulator.Model.Features(draw)))];
        return reading => laws.Average(law => law.Cdf(reading));
    }
}

/// <param name="Response">For the condition's own bins, on <see cref="LawGrid.Sampled"/>.</param>
internal sealed record LawSource(BinResponse Response, Widening Widening) : LikelihoodSource(Widening)
{
    private const int CurvePoints = 240;

    /// <summary>As a share of the autofluorescence's width.</summary>
    private const double Faint = 0.1;

    /// <summary>Fewer cells, after widening, cannot tell the rough table from the fine one, and would wander over all of it.</summary>
    private const double FewestForFineTable = 300;

    /// <summary>Up to this many, the coarse table's error of about 1e-6 nats a cell moves nothing by a third of an SD.</summary>
    private const double MostForCoarseTable = 50_000;

    private bool IsCoarse { get; init; }

    public static bool Exists(CellSimulator simulator) =>
        simulator is { Model: GeneModel { Law: not null }, Detector.Background: not null };

    public static LawSource Of(Condition condition) =>
        new(ResponseOf(condition.Simulator, condition.Bins, LawGrid.Sampled), Widening.None);

    /// <summary>Where cleaning dropped the readings at or below zero, they get a bin of their own in front.</summary>
    public static BinResponse ResponseOf(CellSimulator simulator, Bins bins, LawGrid grid) =>
        BinResponse.Of(
            simulator.Detector,
            simulator.Readings == Readings.Positive ? [0, .. bins.Edges] : [.. bins.Edges],
            grid
        );

    public static BinMasses MassesOf(CellSimulator simulator, BinResponse response, LawPrecision precision)
    {
        var faint = Faint * simulator.Detector.Background!.Width / (simulator.Detector.Xi ?? 1);
        return MassesOf(simulator, response, new Spectrum(precision, faint), ((GeneModel)simulator.Model).Law!);
    }

    public static BinMasses MassesOf(CellSimulator simulator, BinResponse response, Spectrum spectrum, ExactLaw law)
    {
        var (all, dropped) = (new double[response.Dark.Length], simulator.Readings == Readings.Positive ? 1 : 0);
        return (parameters, masses) =>
        {
            law(parameters, spectrum);
            response.Masses(spectrum, all);
            double total = 0;
            for (var bin = dropped; bin < all.Length; bin++)
            {
                total += all[bin] = all[bin] > 0 ? all[bin] : 0;
            }

            masses.Fill(FlowDistribution.SmallestMass);
            var norm = 1 / total;
            for (var bin = dropped; bin < all.Length; bin++)
            {
                masses[bin - dropped] += all[bin] * norm;
            }
        };
    }

    public override LawSource Coarser() => this with { IsCoarse = true };

    public override ConditionLikelihood Over(Condition condition) =>
        new(
            condition,
            MassesOf(
                condition.Simulator,
                Response,
                (condition.SortedCells.Length / Widening.Factor) switch
                {
                    < FewestForFineTable => LawPrecision.Rough,
                    < MostForCoarseTable when IsCoarse => LawPrecision.Coarse,
                    _ => LawPrecision.Sampled,
                }
            )
        );

    public ConditionLikelihood FinelyOver(Condition condition) =>
        new(condition, MassesOf(condition.Simulator, Response, LawPrecision.Sampled));

    public override ConditionLikelihood RoughlyOver(Condition condition) =>
        new(condition, MassesOf(condition.Simulator, Response, LawPrecision.Rough));

    public override Func<double, double> Cdf(Condition condition, IReadOnlyList<double[]> draws)
    {
        var (simulator, cells) = (condition.Simulator, condition.SortedCells);
        var (first, last) = (simulator.Scale.ToStandard(cells[0]) - 1, simulator.Scale.ToStandard(cells[^1]) + 1);
        double[] axis =
        [
            .. Enumerable.Range(0, CurvePoints).Select(point => double.Lerp(first, last, point / (CurvePoints - 1.0))),
        ];
        var masses = MassesOf(
            simulator,
            ResponseOf(simulator, new Bins([.. axis.Select(simulator.Scale.ToIntensity)]), LawGrid.Sampled),
            LawPrecision.Direct
        );
        double[] own = new double[CurvePoints + 1],
            below = new double[CurvePoints];
        foreach (var draw in draws)
        {
            masses(draw, own);
            for (var (point, sum) = (0, 0.0); point < CurvePoints; point++)
            {
                below[point] += (sum += own[point]) / draws.Count;
            }
        }

        var curve = CubicSpline.InterpolatePchipSorted(axis, below);
        return reading => curve.Interpolate(Math.Clamp(simulator.Scale.ToStandard(reading), first, last));
    }
}
