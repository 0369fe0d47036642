using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Courses;

/// <summary>
/// What a course's flow learns: the protein of cells without lasting differences, over its mean, at a time after a step.
/// β, the differences and the detector act on it exactly afterwards. So it depends on no data, and one flow serves every course.
/// Its parameters are the gene's but β, then the size of each change, the response's variation, and the cycles elapsed.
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

    private readonly int _own = gene.Parameters.Count - 1;

    public static ModelParameter ResponseVariation { get; } =
        new(
            "response_variation",
            "The SD between cells of a changed rate's logarithm.",
            0.02,
            1.3,
            new(LogMean: -1.2, LogSd: 1)
        );

    public override IReadOnlyList<string> ParameterNames =>
        [
            .. gene.ParameterNames.Skip(1),
            .. changes.Select(change => SizeOf(change).Name),
            ResponseVariation.Name,
            "elapsed",
        ];

    /// <summary>The bulk of the gene's default priors, and the whole of the step's.</summary>
    public override Box Domain =>
        field ??= Spanning([
            .. gene.Parameters.Skip(1).Select(RangeOf),
            .. changes
                .Select(SizeOf)
                .Append(ResponseVariation)
                .Select(own => (Math.Log(own.Lowest), Math.Log(own.Highest))),
            (0, LongestCycles),
        ]);

    public static ModelParameter SizeOf(Change change) =>
        change == Change.Loss
            ? new("loss", "The rate of loss after the step, per cycle.", 0.03, 15, new(LogMean: 0, LogSd: 1.5))
            : new(
                $"{change.ToString().ToLowerInvariant()}_factor",
                "By which the rate changes.",
                0.01,
                100,
                new(LogMean: 0, LogSd: 2)
            );

    /// <summary>Evenly over the domain, but for the time: most of a response is over in a few cycles, and many samples precede it.</summary>
    public double[] Draw(Rng random)
    {
        while (true)
        {
            var draw = Domain.Draw(random);
            draw[^1] = random.Below(8) == 0 ? 0 : LongestCycles * Math.Pow(random.Uniform(), 3);
            if (random.Uniform() * Effort(draw) < 1)
            {
                return draw;
            }
        }
    }

    public override CellKinetics Kinetics(ReadOnlySpan<double> parameters) => gene.Kinetics([0, .. parameters[.._own]]);

    public override double Effort(ReadOnlySpan<double> parameters) =>
        Math.Max(ResponseAt(parameters).After.Switching.BurstFrequency * parameters[^1] / 20, 1);

    public override void ExpectedProteins(ReadOnlySpan<double> parameters, Rng random, Span<double> cells)
    {
        var (response, elapsed) = (ResponseAt(parameters), parameters[^1]);
        var mean = gene.MeanProteins([0, .. parameters[.._own]]) * response.Mean(elapsed).Ratio;
        foreach (ref var cell in cells)
        {
            cell =
                (
                    (
                        CourseWalk.Draw(response, elapsed, gene.Culture.Differences.Size, Sampling, random).Expected
                        / mean
                    ) + Floor
                )
                * Math.Exp(random.Normal(-Blur * Blur / 2, Blur))
                / (1 + Floor);
        }
    }

    /// <summary>Early on, the law moves with the share of new protein; late, with the new rates.</summary>
    public override double[] Features(ReadOnlySpan<double> parameters)
    {
        var (response, elapsed) = (ResponseAt(parameters), parameters[^1]);
        var (ratio, fresh) = response.Mean(elapsed);
        var (before, after) = (response.Before.Switching, response.After.Switching);
        double[] ofSwitch = gene.Switches
            ?
            [
                before.ActiveFraction,
                after.ActiveFraction,
                1 - Math.Exp(-elapsed * (after.Activation + after.Inactivation)),
            ]
            : [];
        var ofResponse =
            response.Variation * (changes.Contains(Change.Loss) ? 1 - Math.Exp(-elapsed * response.After.Loss) : fresh);
        return
        [
            .. parameters[..^2],
            response.Variation,
            1 - Math.Exp(-elapsed / 3),
            fresh,
            Math.Log(ratio),
            Math.Log(ofResponse + Blur),
            .. ofSwitch,
        ];
    }

    public override IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters) =>
        [new("mean_ratio", ResponseAt(parameters).Mean(parameters[^1]).Ratio)];

    private static (double, double) RangeOf(ModelParameter parameter) =>
        parameter.Prior is { LogMean: { } mean, LogSd: { } sd } prior
            ? (
                Math.Max(mean - (2 * sd), Math.Log(prior.Min ?? parameter.Lowest)),
                Math.Min(mean + (2 * sd), Math.Log(Math.Min(prior.Max ?? parameter.Highest, FastestRate)))
            )
            : (Math.Log(parameter.Lowest), Math.Log(parameter.Highest));

    private static Box Spanning((double Lower, double Upper)[] ranges) =>
        new([.. ranges.Select(range => range.Lower)], [.. ranges.Select(range => range.Upper)]);

    private Response ResponseAt(ReadOnlySpan<double> parameters) =>
        Response.Of(Kinetics(parameters), changes, parameters[_own..^2], Math.Exp(parameters[^2]));
}
