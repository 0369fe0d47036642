using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Courses;

/// <summary>
/// What a course's flow learns: the protein of cells without lasting differences, over its mean, at a time after a
/// step. β, the differences and the detector act on it exactly afterwards. So it depends on no data, and one flow
/// serves every course. Its parameters are the gene's but β, then the size of each change, the response's variation,
/// and the cycles elapsed.
/// </summary>
/// <param name="gene">In a culture without lasting differences.</param>
internal sealed class CourseShape(GeneModel gene, IReadOnlyList<Change> changes)
    : KineticModel(gene.Culture.Division, gene.Sampling, gene.Culture.Clock)
{
    /// <summary>A flow takes any later time for this one. Its measured error then says what that costs.</summary>
    public const double LongestCycles = 12;

    /// <summary>As a share of the mean. It ends the long tail of empty cells, which no detector tells apart.</summary>
    private const double Floor = 1e-3;

    /// <summary>The SD of a lognormal blur, without which an always-on gene would be a spike.</summary>
    private const double Blur = 0.02;

    /// <summary>A faster gene costs more to simulate, and a course cannot tell it from these.</summary>
    private const double FastestRate = 40;

    // The last two parameters.
    private static readonly Index ResponseVariationIndex = ^2;
    private static readonly Index ElapsedIndex = ^1;

    /// <summary>Without β.</summary>
    private readonly int _geneParameterCount = gene.Parameters.Count - 1;

    public static ModelParameter ResponseVariation { get; } =
        new(
            Name: "response_variation",
            Meaning: "The SD between cells of a changed rate's logarithm.",
            Lowest: 0.02,
            Highest: 1.3,
            Prior: new(LogMean: -1.2, LogSd: 1)
        );

    public override IReadOnlyList<string> ParameterNames =>
        [
            .. gene.ParameterNames.Skip(1),
            .. changes.Select(change => SizeOf(change).Name),
            ResponseVariation.Name,
            "elapsed",
        ];

    /// <summary>The bulk of the gene's default priors, and the whole of the step's.</summary>
    public override Box Domain => field ??= BuildDomain();

    public static ModelParameter SizeOf(Change change)
    {
        if (change == Change.Loss)
        {
            return new ModelParameter(
                Name: "loss",
                Meaning: "The rate of loss after the step, per cycle.",
                Lowest: 0.03,
                Highest: 15,
                Prior: new(LogMean: 0, LogSd: 1.5)
            );
        }

        return new ModelParameter(
            Name: $"{change.ToString().ToLowerInvariant()}_factor",
            Meaning: "By which the rate changes.",
            Lowest: 0.01,
            Highest: 100,
            Prior: new(LogMean: 0, LogSd: 2)
        );
    }

    /// <summary>
    /// Evenly over the domain, but for the time: most of a response is over in a few cycles, and many samples precede
    /// it.
    /// </summary>
    public double[] Draw(Rng random)
    {
        while (true)
        {
            var draw = Domain.Draw(random);
            var precedesStep = random.Below(8) == 0;
            draw[ElapsedIndex] = precedesStep ? 0 : LongestCycles * Math.Pow(random.Uniform(), 3);
            if (random.Uniform() * Effort(draw) < 1)
            {
                return draw;
            }
        }
    }

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) => gene.Kinetics(GeneParameters(parameters));

    public override double Effort(ReadOnlySpan<double> parameters)
    {
        var bursts = ResponseAt(parameters).After.Switching.BurstFrequency * parameters[ElapsedIndex];
        return Math.Max(bursts / 20, 1);
    }

    public override void ExpectedProteins(ReadOnlySpan<double> parameters, Rng random, Span<double> cells)
    {
        var response = ResponseAt(parameters);
        var elapsed = parameters[ElapsedIndex];
        var mean = gene.MeanProteins(GeneParameters(parameters)) * response.Mean(elapsed).Ratio;
        foreach (ref var cell in cells)
        {
            var proteins = CourseWalk.Draw(response, elapsed, gene.Culture.Differences.Size, Sampling, random).Expected;
            var blur = Math.Exp(random.Normal(mean: -Blur * Blur / 2, sd: Blur));
            cell = ((proteins / mean) + Floor) * blur / (1 + Floor);
        }
    }

    /// <summary>Early on, the law moves with the share of new protein; late, with the new rates.</summary>
    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var response = ResponseAt(parameters);
        var elapsed = parameters[ElapsedIndex];
        var (meanRatio, newShare) = response.Mean(elapsed);
        double[] ofSwitching = [];
        if (gene.Switches)
        {
            var before = response.Before.Switching;
            var after = response.After.Switching;
            var relaxed = 1 - Math.Exp(-elapsed * (after.Activation + after.Inactivation));
            ofSwitching = [before.ActiveFraction, after.ActiveFraction, relaxed];
        }

        var affectedShare = changes.Contains(Change.Loss) ? 1 - Math.Exp(-elapsed * response.After.Loss) : newShare;
        var visibleVariation = response.Variation * affectedShare;
        return
        [
            .. parameters[..ResponseVariationIndex],
            response.Variation,
            1 - Math.Exp(-elapsed / 3),
            newShare,
            Math.Log(meanRatio),
            Math.Log(visibleVariation + Blur),
            .. ofSwitching,
        ];
    }

    public override IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters) =>
        [new("mean_ratio", ResponseAt(parameters).Mean(parameters[ElapsedIndex]).Ratio)];

    private static (double Lower, double Upper) WholeRange(ModelParameter parameter) =>
        (Math.Log(parameter.Lowest), Math.Log(parameter.Highest));

    /// <summary>Two SDs of the default prior to either side, within its ends.</summary>
    private static (double Lower, double Upper) BulkOfPrior(ModelParameter parameter)
    {
        var prior = parameter.Prior;
        if (prior is not { LogMean: { } mean, LogSd: { } sd })
        {
            return WholeRange(parameter);
        }

        var lowest = prior.Min ?? parameter.Lowest;
        var highest = Math.Min(prior.Max ?? parameter.Highest, FastestRate);
        return (Math.Max(mean - (2 * sd), Math.Log(lowest)), Math.Min(mean + (2 * sd), Math.Log(highest)));
    }

    private Box BuildDomain()
    {
        (double Lower, double Upper)[] ranges =
        [
            .. gene.Parameters.Skip(1).Select(BulkOfPrior),
            .. changes.Select(SizeOf).Select(WholeRange),
            WholeRange(ResponseVariation),
            (Lower: 0, Upper: LongestCycles),
        ];
        return new Box([.. ranges.Select(range => range.Lower)], [.. ranges.Select(range => range.Upper)]);
    }

    /// <summary>The gene's parameters, at β = 1.</summary>
    private double[] GeneParameters(ReadOnlySpan<double> parameters) => [0, .. parameters[.._geneParameterCount]];

    private Response ResponseAt(ReadOnlySpan<double> parameters)
    {
        var sizes = parameters[_geneParameterCount..ResponseVariationIndex];
        var variation = Math.Exp(parameters[ResponseVariationIndex]);
        return Response.Of(Kinetics(parameters), changes, sizes, variation);
    }
}
