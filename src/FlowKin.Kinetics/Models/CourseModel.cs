using FlowKin.Kinetics.Courses;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// What a condition's samples are explained by: a steady state until time 0, a delay, and then new values for some
/// rates. A tube is the case of one sample and no change.
/// Its parameters are, in order: those of the steady model; if anything changes, the size of each change, the
/// response's variation and the delay in hours; and, if there are several samples, the spread of their brightness.
/// </summary>
internal sealed class CourseModel
{
    public const string Delay = "delay";
    public const string After = "after.";
    public const string FoldChange = "fold_change";

    private const int Absent = -1;

    /// <summary>Pipetting and drift make tubes differ by a few percent. Much more would hide a real change.</summary>
    private static readonly ModelParameter Brightness = new(
        "brightness_spread",
        "The SD of the logarithm of each sample's brightness.",
        Lowest: 0.005,
        Highest: 0.1,
        new DefaultPrior(LogMean: -3.4, LogSd: 0.6)
    )
    {
        Doubt = 1,
    };

    private readonly int _firstChange;
    private readonly int _responseVariation = Absent;
    private readonly int _delay = Absent;
    private readonly int _brightness = Absent;

    /// <param name="lastHour">Of the last sample, which bounds the delay. Null for a tube.</param>
    public CourseModel(GeneModel steady, IReadOnlyList<Change> changes, double? lastHour)
    {
        Steady = steady;
        Changes = changes;
        _firstChange = steady.Parameters.Count;

        List<ModelParameter> parameters = [.. steady.Parameters];
        List<DerivedQuantity> quantities = [.. steady.Derived];
        if (changes.Count > 0)
        {
            parameters.AddRange(changes.Select(CourseShape.SizeOf));
            _responseVariation = parameters.Count;
            parameters.Add(CourseShape.ResponseVariation);
            _delay = parameters.Count;
            parameters.Add(DelayUpTo(Math.Max(lastHour ?? 0, 0.1)));
            quantities.AddRange(QuantitiesOfStep());
        }

        if (lastHour is not null)
        {
            _brightness = parameters.Count;
            parameters.Add(Brightness);
            quantities.Add(SpreadOfBrightness());
        }

        Parameters = parameters;
        Quantities = quantities;
    }

    public GeneModel Steady { get; }

    public IReadOnlyList<Change> Changes { get; }

    public IReadOnlyList<ModelParameter> Parameters { get; }

    /// <summary>The steady model's, and then those that a course adds. Rates are for the median cell.</summary>
    public IReadOnlyList<DerivedQuantity> Quantities { get; }

    /// <summary>Whether each sample has a brightness of its own.</summary>
    public bool HasBrightness => _brightness != Absent;

    /// <summary>What a flow learns of this model.</summary>
    public CourseShape Shape => field ??= new CourseShape(PlainGene(Steady), LearnedFor(Changes));

    /// <summary>The places of the steady parameters that <see cref="Shape"/> depends on.</summary>
    private int[] ShapePlaces => field ??= FindShapePlaces();

    /// <summary>
    /// The gene whose flow serves this model: without lasting differences, and so the same for all the always-on
    /// rivals.
    /// </summary>
    public static GeneModel PlainGene(GeneModel steady)
    {
        var alike = Differences.None with { Size = steady.Culture.Differences.Size };
        var culture = steady.Culture with { Differences = alike };
        return steady.Switches ? Genes.Of(steady.Name, culture) : new AlwaysOnModel(culture);
    }

    /// <summary>With no change, any flow serves at time 0.</summary>
    public static IReadOnlyList<Change> LearnedFor(IReadOnlyList<Change> changes) =>
        changes.Count > 0 ? changes : [Change.Production];

    /// <summary>Whether a quantity describes the change, rather than the cells before it.</summary>
    public static bool IsOfStep(string quantity) =>
        quantity.StartsWith(After, StringComparison.Ordinal)
        || quantity is Delay or FoldChange
        || quantity == CourseShape.ResponseVariation.Name;

    /// <summary>Among <see cref="Quantities"/>, or −1.</summary>
    public int PlaceOf(string quantity) => Quantities.ToList().FindIndex(candidate => candidate.Name == quantity);

    /// <summary>Each of <see cref="Quantities"/>.</summary>
    public double[] Values(double[] parameters)
    {
        var point = Steady.PointAt(parameters);
        var values = new double[Quantities.Count];
        for (var place = 0; place < values.Length; place++)
        {
            values[place] = Quantities[place].Of(point);
        }

        return values;
    }

    /// <summary>
    /// The ends that a course puts to each parameter: where its flow is trained, and the bounds of those that it adds.
    /// They are infinite for the rest.
    /// </summary>
    public Box LimitsInTime()
    {
        var range = Box.Unbounded(Parameters.Count);
        foreach (var (axis, place) in ShapePlaces.Index())
        {
            range.Lower[place] = Shape.Domain.Lower[axis];
            range.Upper[place] = Shape.Domain.Upper[axis];
        }

        for (var place = _firstChange; place < Parameters.Count; place++)
        {
            range.Lower[place] = Math.Log(Parameters[place].Lowest);
            range.Upper[place] = Math.Log(Parameters[place].Highest);
        }

        return range;
    }

    /// <summary>Whether a parameter is one of the steady model's, or the size of a change.</summary>
    public bool IsRate(int parameter) => parameter < _firstChange + Changes.Count;

    /// <summary>The SD of the logarithm of each sample's brightness.</summary>
    public double BrightnessSpread(ReadOnlySpan<double> parameters) => Math.Exp(parameters[_brightness]);

    public Response ResponseAt(ReadOnlySpan<double> parameters)
    {
        var before = Steady.Kinetics(parameters);
        if (Changes.Count == 0)
        {
            return Response.None(before);
        }

        var sizes = parameters.Slice(_firstChange, Changes.Count);
        return Response.Of(before, Changes, sizes, Math.Exp(parameters[_responseVariation]));
    }

    /// <summary>Cycles since the step, or 0 before it.</summary>
    public double Elapsed(ReadOnlySpan<double> parameters, double hour)
    {
        if (Changes.Count == 0)
        {
            return 0;
        }

        var hoursSinceStep = Math.Max(hour - Math.Exp(parameters[_delay]), 0);
        return hoursSinceStep / Steady.Culture.Clock.CycleLength(Steady.Kinetics(parameters).Cycle);
    }

    /// <summary>The parameters of <see cref="Shape"/>.</summary>
    public double[] ShapeAt(ReadOnlySpan<double> parameters, double elapsed)
    {
        var ofGene = new double[ShapePlaces.Length];
        for (var axis = 0; axis < ofGene.Length; axis++)
        {
            ofGene[axis] = parameters[ShapePlaces[axis]];
        }

        // At time 0 the step has no effect, so any will do.
        ReadOnlySpan<double> ofStep = Changes.Count > 0 ? parameters[_firstChange.._delay] : [0, Math.Log(0.3)];
        return [.. ofGene, .. ofStep, Math.Min(elapsed, CourseShape.LongestCycles)];
    }

    /// <summary>By the simulator, with lasting differences and dark cells.</summary>
    public double[] ExpectedProteins(double[] parameters, double hour, int count, Rng random)
    {
        var cells = new double[count];
        var elapsed = Elapsed(parameters, hour);
        if (elapsed == 0)
        {
            Steady.ExpectedProteins(parameters, random, cells);
            return cells;
        }

        var response = ResponseAt(parameters);
        var factors = Steady.Factors(parameters);
        var culture = Steady.Culture;
        foreach (ref var cell in cells.AsSpan())
        {
            var history = CourseWalk.Draw(response, elapsed, culture.Differences.Size, culture.Sampling, random);
            cell = factors(random) * history.Expected;
        }

        return cells;
    }

    private static ModelParameter DelayUpTo(double lastHour) =>
        new(Delay, "In hours.", lastHour / 500, lastHour, new DefaultPrior(Math.Log(lastHour / 10), LogSd: 2));

    private int[] FindShapePlaces()
    {
        var names = Steady.ParameterNames.ToList();
        return [.. PlainGene(Steady).ParameterNames.Skip(1).Select(name => names.IndexOf(name))];
    }

    private DerivedQuantity SpreadOfBrightness() =>
        new(Brightness.Name, "the spread of the samples' brightness", Dimension.Share, at =>
            BrightnessSpread(at.Parameters)
        )
        {
            IsCommon = true,
        };

    private DerivedQuantity[] QuantitiesOfStep()
    {
        CellKinetics Changed(ModelPoint at) => ResponseAt(at.Parameters).After;

        DerivedQuantity[] ofSwitching =
        [
            new(After + "lambda_act", "the rate of turning on", Dimension.Rate, at =>
                Changed(at).Switching.Activation / at.CycleLength
            ),
            new(After + "lambda_ina", "the rate of turning off", Dimension.Rate, at =>
                Changed(at).Switching.Inactivation / at.CycleLength
            ),
        ];
        DerivedQuantity[] ofAnyGene =
        [
            new(Delay, "the delay", Dimension.Time, at => Math.Exp(at.Parameters[_delay])),
            new(CourseShape.ResponseVariation.Name, "the response's variation", Dimension.Number, at =>
                Math.Exp(at.Parameters[_responseVariation])
            ),
            new(After + DerivedQuantity.MeanProduction, "mean production", Dimension.AmountRate, at =>
                Changed(at).MeanProduction / at.CycleLength
            ),
            new(After + "loss_rate", "loss", Dimension.Rate, at => Changed(at).Loss / at.CycleLength),
            new(FoldChange, "the factor on mean production", Dimension.Number, at =>
                Changed(at).MeanProduction / at.Kinetics.MeanProduction
            ),
        ];
        var common = ofAnyGene.Select(quantity => quantity with { IsCommon = true });
        return Steady.Switches ? [.. common, .. ofSwitching] : [.. common];
    }
}
