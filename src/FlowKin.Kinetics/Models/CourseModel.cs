using FlowKin.Kinetics.Courses;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// A steady state until time 0, a delay, and then new values for some rates. Its parameters are those of the steady model; then,
/// if anything changes, the size of each change, the response's variation and the delay in hours; and the spread of the samples' brightness.
/// </summary>
internal sealed class CourseModel
{
    public const string Delay = "delay",
        After = "after.",
        FoldChange = "fold_change";

    /// <summary>Pipetting and drift make tubes differ by a few percent. Much more would hide a real change.</summary>
    private static readonly ModelParameter Brightness = new(
        "brightness_spread",
        "The SD of the logarithm of each sample's brightness.",
        0.005,
        0.1,
        new(LogMean: -3.4, LogSd: 0.6)
    );

    private readonly int _steady;
    private readonly int[] _shapePlaces;

    /// <param name="lastHour">Of the course, which bounds the delay.</param>
    public CourseModel(GeneModel steady, IReadOnlyList<Change> changes, double lastHour)
    {
        (Steady, Changes, _steady) = (steady, changes, steady.Parameters.Count);
        var plain = PlainGene(steady);
        Shape = new(plain, LearnedFor(changes));
        _shapePlaces = [.. plain.ParameterNames.Skip(1).Select(name => steady.ParameterNames.ToList().IndexOf(name))];
        var last = Math.Max(lastHour, 0.1);
        ModelParameter[] ofStep =
        [
            .. changes.Select(CourseShape.SizeOf),
            CourseShape.ResponseVariation,
            new(Delay, "In hours.", last / 500, last, new(Math.Log(last / 10), LogSd: 2)),
        ];
        Own = [.. changes.Count > 0 ? ofStep : [], Brightness];
    }

    public GeneModel Steady { get; }

    public IReadOnlyList<Change> Changes { get; }

    /// <summary>The parameters that follow the steady model's.</summary>
    public IReadOnlyList<ModelParameter> Own { get; }

    public CourseShape Shape { get; }

    /// <summary>What a course adds to the steady model's quantities, as <see cref="StepValues"/> gives them.</summary>
    public IReadOnlyList<(string Name, string Title, Dimension Dimension)> StepQuantities =>
        [
            (Brightness.Name, "the spread of the samples' brightness", Dimension.Share),
            .. Changes.Count == 0
                ? []
                : new[]
                {
                    (Delay, "the delay", Dimension.Time),
                    (CourseShape.ResponseVariation.Name, "the response's variation", Dimension.Number),
                    (After + "lambda_act", "the rate of turning on", Dimension.Rate),
                    (After + "lambda_ina", "the rate of turning off", Dimension.Rate),
                    (After + DerivedQuantity.MeanProduction, "mean production", Dimension.AmountRate),
                    (After + "loss_rate", "loss", Dimension.Rate),
                    (FoldChange, "the factor on mean production", Dimension.Number),
                },
        ];

    /// <summary>The gene whose flow serves this model: without lasting differences, and so the same for all the always-on rivals.</summary>
    public static GeneModel PlainGene(GeneModel steady) =>
        steady.Culture with
        {
            Differences = Differences.None with { Size = steady.Culture.Differences.Size },
        }
            is var plain
        && steady.Switches
            ? Genes.Of(steady.Name, plain)
            : new AlwaysOnModel(plain);

    /// <summary>With no change, any flow serves at time 0.</summary>
    public static IReadOnlyList<Change> LearnedFor(IReadOnlyList<Change> changes) =>
        changes.Count > 0 ? changes : [Change.Production];

    /// <summary>For each of the steady model's parameters, where the flow is trained.</summary>
    public (double Lower, double Upper) RangeOf(int parameter) =>
        Array.IndexOf(_shapePlaces, parameter) is >= 0 and var axis
            ? (Shape.Domain.Lower[axis], Shape.Domain.Upper[axis])
            : (double.NegativeInfinity, double.PositiveInfinity);

    public Response ResponseAt(ReadOnlySpan<double> parameters) =>
        Changes.Count == 0
            ? Response.None(Steady.Kinetics(parameters))
            : Response.Of(Steady.Kinetics(parameters), Changes, parameters[_steady..^3], Math.Exp(parameters[^3]));

    /// <summary>Cycles since the step, or 0 before it.</summary>
    public double Elapsed(ReadOnlySpan<double> parameters, double hour) =>
        Changes.Count == 0
            ? 0
            : Math.Max(hour - Math.Exp(parameters[^2]), 0)
                / Steady.Culture.Clock.CycleLength(Steady.Kinetics(parameters).Cycle);

    /// <summary>The parameters of <see cref="Shape"/>.</summary>
    public double[] ShapeAt(ReadOnlySpan<double> parameters, double elapsed)
    {
        var own = new double[_shapePlaces.Length];
        for (var axis = 0; axis < own.Length; axis++)
        {
            own[axis] = parameters[_shapePlaces[axis]];
        }

        return
        [
            .. own,
            .. Changes.Count > 0 ? parameters[_steady..^2] : [0, Math.Log(0.3)],
            Math.Min(elapsed, CourseShape.LongestCycles),
        ];
    }

    /// <summary>By the simulator, with lasting differences and dark cells.</summary>
    public double[] ExpectedProteins(double[] parameters, double hour, int count, Rng random)
    {
        var (response, elapsed, factors, culture) = (
            ResponseAt(parameters),
            Elapsed(parameters, hour),
            Steady.Factors(parameters),
            Steady.Culture
        );
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    factors(random)
                    * CourseWalk.Draw(response, elapsed, culture.Differences.Size, culture.Sampling, random).Expected
                ),
        ];
    }

    /// <summary>Rates are per hour, for the median cell.</summary>
    public double[] StepValues(double[] parameters)
    {
        var (before, after, variation) = ResponseAt(parameters);
        var hours = Steady.Culture.Clock.CycleLength(before.Cycle);
        return Changes.Count == 0
            ? [Math.Exp(parameters[^1])]
            :
            [
                Math.Exp(parameters[^1]),
                Math.Exp(parameters[^2]),
                variation,
                after.Switching.Activation / hours,
                after.Switching.Inactivation / hours,
                after.MeanProduction / hours,
                after.Loss / hours,
                after.MeanProduction / before.MeanProduction,
            ];
    }
}
