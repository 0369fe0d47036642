using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Replicates;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <param name="Allowed">What chance would exceed one time in a hundred.</param>
internal sealed record Distance(double Ks, double Allowed)
{
    private const double Chance = 0.01,
        LargestMisfit = 0.03;

    /// <summary>Two tubes of the same cells differ by about this much, however many events they hold.</summary>
    private const double FaintestExcess = 0.02;

    public static Distance Of(double ks, int first, int second, int comparisons = 1) =>
        new(ks, KolmogorovSmirnov.CriticalDistance(first, second, Chance / comparisons));

    public static double AtEdges(double[] counts, double[] masses)
    {
        var (gap, total) = (0.0, counts.Sum());
        return counts.Zip(masses, (count, mass) => Math.Abs(gap += (count / total) - mass)).Max();
    }

    /// <summary>Both are sorted.</summary>
    public static Distance Between(double[] measured, double[] simulated) =>
        Of(KolmogorovSmirnov.DistanceFromMeasured(measured, simulated), measured.Length, simulated.Length);

    /// <summary>How far the cells' distribution lies above the control's. Both are sorted.</summary>
    public static Distance Above(double[] cells, double[] control)
    {
        var percentiles = new Bins([
            .. Enumerable.Range(1, 99).Select(level => control[(int)((long)level * control.Length / 100)]),
        ]);
        double gap = 0;
        var excess = percentiles
            .Tally(control)
            .Zip(percentiles.Tally(cells), (own, other) => gap += (own / control.Length) - (other / cells.Length))
            .Max();
        return Of(excess, cells.Length, control.Length);
    }

    /// <summary>The pair that differs most. The posterior treats the cells as that many times fewer, and so allows for that much more scatter.</summary>
    public static Distance? BetweenReplicates(IReadOnlyList<double[]> sorted, Widening widening)
    {
        var pairs = sorted.SelectMany((first, index) => sorted.Take(index).Select(second => (first, second))).ToArray();
        return pairs
            .Select(pair =>
                Of(
                    KolmogorovSmirnov.Distance(pair.first, pair.second),
                    pair.first.Length,
                    pair.second.Length,
                    pairs.Length
                )
            )
            .Select(distance => distance with { Allowed = Math.Sqrt(widening.Factor) * distance.Allowed })
            .MaxBy(distance => distance.Ks / distance.Allowed);
    }

    public bool IsAGoodFit() => Ks <= Math.Max(LargestMisfit, Allowed);

    public bool IsTooFaint() => Ks < Math.Max(Allowed, FaintestExcess);
}

/// <summary>What a condition's checks found. Estimates, figures, tables and warnings all read it.</summary>
/// <param name="LikeControl">The cells are no brighter than the control.</param>
/// <param name="NearlyAlwaysOn">A gene that could switch is active nearly all the time.</param>
internal sealed record FitVerdict(
    bool Fits,
    bool LikeControl,
    bool NearlyAlwaysOn,
    bool ReplicatesAgree,
    bool LikelihoodIsAccurate,
    bool IsCutOff
);

/// <summary>One condition's cells, held against fresh simulations from the posterior.</summary>
/// <param name="Fit">From the cells to the simulations.</param>
/// <param name="Replicates">Null with only one.</param>
/// <param name="Brightness">Null without a control.</param>
/// <param name="Pressed">The coordinates along which the draws meet the edge of a flow's training region.</param>
/// <param name="Draws">The posterior draws that the cells were simulated at.</param>
internal sealed record PredictiveCheck(
    FitVerdict Verdict,
    Distance Fit,
    Distance? Replicates,
    Distance? Brightness,
    double FlowError,
    double FlowErrorNoise,
    Widening Widening,
    double DimStrays,
    double BrightStrays,
    IReadOnlyList<string> Pressed,
    double[][] Draws,
    Comparison Comparison
)
{
    private const int ErrorDraws = 16,
        PredictiveDraws = 100,
        PredictiveCells = 2000;
    private const double OrdinaryShape = 0.2;

    /// <summary>What smoothing and interpolation cost an exact law, in nats a cell.</summary>
    public double LawError { get; init; }

    /// <summary>Null unless it has replicates that are kept apart.</summary>
    public ReplicateShifts? Shifts { get; init; }

    /// <summary>The intervals then allow for ordinary differences. Only a twofold one, or another shape, suggests a failed or mislabelled well.</summary>
    /// <param name="aligned">Each replicate's readings as they were fitted, in rising order.</param>
    public PredictiveCheck WithReplicatesApart(
        ReplicateShifts shifts,
        IReadOnlyList<double[]> aligned,
        ReplicateAlignment alignment
    )
    {
        var (shape, means) = (
            Distance.BetweenReplicates(aligned, Widening.None)!,
            alignment.MeanSignals.Select(own => own.Value).DefaultIfEmpty().ToArray()
        );
        var areOrdinary =
            shape.Ks <= Math.Max(OrdinaryShape, shape.Allowed)
            && (means.Max() - means.Min() <= Math.Log(2) || Replicates!.Ks <= OrdinaryShape);
        return this with
        {
            Shifts = shifts,
            Verdict = Verdict with { ReplicatesAgree = Verdict.ReplicatesAgree || areOrdinary },
        };
    }

    /// <returns>With the simulated readings, in rising order.</returns>
    public static (PredictiveCheck Check, double[] Simulated) Run(
        Condition condition,
        LikelihoodSource source,
        double[][] posterior,
        Settings settings,
        Rng random,
        Workshop workshop
    )
    {
        var (cells, model, draws) = (
            condition.SortedCells,
            (GeneModel)condition.Simulator.Model,
            posterior.Spaced(PredictiveDraws)
        );
        var accuracy = source is FlowSource { Flow: var flow }
            ? LikelihoodError.OfFlow(
                condition,
                flow,
                posterior.Spaced(ErrorDraws),
                settings.ErrorCells / ErrorDraws,
                random.Bits(),
                workshop
            )
            : new FlowAccuracy([0, 0], CellsEach: 0);
        workshop.Progress(0.8);

        double[] simulated = [.. draws.SelectMany(draw => condition.Simulator.Cells(draw, PredictiveCells, random))];
        Array.Sort(simulated);
        var fit = Distance.Between(cells, simulated);
        var (likelihood, some) = (source.Over(condition), posterior.Spaced(1000));
        var comparison = (settings.Contest ?? new(null, [])).With(
            ModelFit.At(
                condition,
                likelihood,
                likelihood.BestOf(some),
                fit,
                source.Widening,
                ModelFit.QuantitiesOf(model, some)
            )
        );
        var replicates = Distance.BetweenReplicates(settings.Replicates, comparison.Best().Widening);
        var brightness = settings.Control is { } control ? Distance.Above(cells, control) : null;
        var pressed = source.Region?.PressedCoordinates(model, posterior) ?? [];
        var verdict = new FitVerdict(
            Fits: comparison.Switching() != SwitchingVerdict.NoModelFits,
            LikeControl: brightness?.IsTooFaint() ?? false,
            NearlyAlwaysOn: comparison.IsNearlyAlwaysOn(),
            ReplicatesAgree: replicates is null || replicates.Ks <= replicates.Allowed,
            LikelihoodIsAccurate: accuracy.Mean - (2 * accuracy.StandardError) <= settings.TargetError,
            IsCutOff: pressed.Count > 0
        );

        var strays = Array.ConvertAll(draws, draw => likelihood.StrayShares(draw));
        var (dim, bright) = (strays.Average(shares => shares.Dim), strays.Average(shares => shares.Bright));
        return (
            new(
                verdict,
                fit,
                replicates,
                brightness,
                accuracy.Mean,
                accuracy.StandardError,
                source.Widening,
                dim,
                bright,
                pressed,
                draws,
                comparison
            ),
            simulated
        );
    }

    /// <param name="Replicates">Each one's readings in rising order, as are the control's.</param>
    /// <param name="ErrorCells">How many are simulated to measure the error of a flow that has no law to judge it.</param>
    public sealed record Settings(
        IReadOnlyList<double[]> Replicates,
        double[]? Control,
        int ErrorCells,
        double TargetError,
        Contest? Contest
    );
}
