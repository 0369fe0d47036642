using System.Runtime.CompilerServices;
using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>The exact law, as a source of a tube's likelihood.</summary>
/// <param name="Response">For the condition's own bins, on <see cref="LawGrid.Sampled"/>.</param>
internal sealed record LawSource(BinResponse Response, Widening Widening) : LikelihoodSource(Widening)
{
    /// <summary>As a share of the autofluorescence's width.</summary>
    private const double Faint = 0.1;

    /// <summary>Fewer cells, after widening, cannot tell the rough table from the fine one.</summary>
    private const double FewestForFineTable = 300;

    /// <summary>
    /// Up to this many, the coarse table's error of about 1e-6 nats a cell moves nothing by a third of an SD.
    /// </summary>
    private const double MostForCoarseTable = 50_000;

    private bool DecidesKinetics { get; init; } = true;

    public static bool Exists(CellSimulator simulator) =>
        simulator is { Model: GeneModel { Law: not null }, Detector.Background: not null };

    public static LawSource Of(Condition condition) =>
        new(ResponseOf(condition.Simulator, condition.Bins, LawGrid.Sampled), Widening.None);

    /// <summary>A coarser table has fewer entries to compute, which matters to a chain that ranges widely.</summary>
    /// <param name="effectiveCells">The cells, over the widening.</param>
    public static LawPrecision PrecisionFor(double effectiveCells, bool decidesKinetics) =>
        effectiveCells switch
        {
            < FewestForFineTable => LawPrecision.Rough,
            < MostForCoarseTable when !decidesKinetics => LawPrecision.Coarse,
            _ => LawPrecision.Sampled,
        };

    /// <summary>Where cleaning dropped the readings at or below zero, they get a bin of their own in front.</summary>
    public static double[] EdgesOf(CellSimulator simulator, Bins bins) =>
        simulator.Readings == Readings.Positive ? [0, .. bins.Edges] : [.. bins.Edges];

    public static BinResponse ResponseOf(CellSimulator simulator, Bins bins, LawGrid grid) =>
        BinResponse.Of(simulator.Detector, EdgesOf(simulator, bins), grid);

    public static BinMasses MassesOf(CellSimulator simulator, BinResponse response, LawPrecision precision)
    {
        var faint = Faint * simulator.Detector.Background!.Width / (simulator.Detector.Xi ?? 1);
        return MassesOf(simulator, response, new Spectrum(precision, faint), ((GeneModel)simulator.Model).Law!);
    }

    public static BinMasses MassesOf(CellSimulator simulator, BinResponse response, Spectrum spectrum, ExactLaw law)
    {
        var withDropped = new double[response.Dark.Length];
        var dropped = simulator.Readings == Readings.Positive ? 1 : 0;
        return (parameters, masses) =>
        {
            law(parameters, spectrum);
            response.Masses(spectrum, withDropped);
            Normalise(withDropped.AsSpan(dropped), masses);
        };
    }

    public override LawSource Coarser() => this with { DecidesKinetics = false };

    public BinMasses MassesOver(Condition condition)
    {
        var precision = PrecisionFor(condition.SortedCells.Length / Widening.Factor, DecidesKinetics);
        return MassesOf(condition.Simulator, Response, precision);
    }

    public override ConditionLikelihood Over(Condition condition) => new(condition, MassesOver(condition));

    public override ConditionLikelihood RoughlyOver(Condition condition) =>
        new(condition, MassesOf(condition.Simulator, Response, LawPrecision.Rough));

    /// <summary>
    /// Rounding can leave a probability a little below zero. None is left at zero, whose logarithm is infinite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normalise(Span<double> raw, Span<double> masses)
    {
        var total = 0.0;
        foreach (ref var mass in raw)
        {
            mass = mass > 0 ? mass : 0;
            total += mass;
        }

        var norm = 1 / total;
        for (var bin = 0; bin < raw.Length; bin++)
        {
            masses[bin] = FlowDistribution.SmallestMass + (raw[bin] * norm);
        }

        masses[raw.Length..].Fill(FlowDistribution.SmallestMass);
    }
}
