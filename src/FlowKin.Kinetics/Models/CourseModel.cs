using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Schedules;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>What a course's samples and its law mean for the parameters that it has.</summary>
/// <param name="LastHour">Of the last sample, which bounds the delays.</param>
/// <param name="LongestRecovery">The most hours by which a sample follows its wash-out. 0 if none does.</param>
/// <param name="IsLearned">Whether a flow stands for its law.</param>
internal sealed record CourseDesign(double LastHour, double LongestRecovery = 0, bool IsLearned = false)
{
    public bool HasRecovery => LongestRecovery > 0;
}

/// <summary>
/// What a condition's samples are explained by: a steady state until time 0, a delay, and then new values for some
/// rates, until a wash-out and another delay bring back the old ones. A tube is the case of one sample and no change.
/// Its parameters are, in order: those of the steady model; if anything changes, the size of each change, the
/// response's variation, the delays in hours and the model's own in time; if there are several samples, the spread
/// of their brightness; and those of a fitted background.
/// </summary>
internal sealed class CourseModel
{
    public const string Delay = "delay";
    public const string WashoutDelay = "washout_delay";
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
    private readonly int _washoutDelay = Absent;
    private readonly Range _inTime;
    private readonly int _brightness = Absent;
    private readonly int _backgroundSpread = Absent;

    /// <param name="design">Null for a tube.</param>
    /// <param name="background">Null to take it as it was measured.</param>
    public CourseModel(
        GeneModel steady,
        IReadOnlyList<Change> changes,
        CourseDesign? design,
        FittedBackground? background = null
    )
    {
        Steady = steady;
        Changes = changes;
        Background = background;
        IsLearned = design?.IsLearned ?? false;
        _firstChange = steady.Parameters.Count;

        List<ModelParameter> parameters = [.. steady.Parameters];
        List<DerivedQuantity> quantities = [.. steady.Derived];
        int Add(ModelParameter parameter)
        {
            parameters.Add(parameter);
            return parameters.Count - 1;
        }

        if (changes.Count > 0)
        {
            parameters.AddRange(
                changes.Select(change => IsLearned ? CourseShape.SizeOf(change) : ChangeParameters.SizeOf(change))
            );
            _responseVariation = Add(IsLearned ? CourseShape.ResponseVariation : ChangeParameters.ResponseVariation);
            var longestDelay = Math.Max(design!.LastHour, 0.1);
            _delay = Add(ChangeParameters.DelayUpTo(Delay, longestDelay));
            _washoutDelay = design.HasRecovery ? Add(ChangeParameters.WashoutDelay(design, steady)) : Absent;
            var firstInTime = parameters.Count;
            parameters.AddRange(IsLearned ? [] : steady.ParametersInTime);
            _inTime = firstInTime..parameters.Count;
            quantities.AddRange(StepQuantities.Of(this));
        }

        if (design is not null)
        {
            _brightness = Add(Brightness);
            quantities.Add(SpreadOfBrightness());
        }

        if (background is not null)
        {
            _backgroundSpread = design is null ? Absent : Add(FittedBackground.Spread);
            parameters.AddRange(background.Parameters());
            quantities.Add(background.Quantity());
        }

        Parameters = parameters;
        Quantities = quantities;
    }

    /// <summary>Null where it is as it was measured.</summary>
    public FittedBackground? Background { get; }

    /// <summary>Whether a flow stands for its law in time.</summary>
    public bool IsLearned { get; }

    public bool HasWashoutDelay => _washoutDelay != Absent;

    public GeneModel Steady { get; }

    public IReadOnlyList<Change> Changes { get; }

    public IReadOnlyList<ModelParameter> Parameters { get; }

    /// <summary>The steady model's, and then those that a course adds. Rates are for the median cell.</summary>
    public IReadOnlyList<DerivedQuantity> Quantities { get; }

    /// <summary>Whether each sample has a brightness of its own.</summary>
    public bool HasBrightness => _brightness != Absent;

    /// <summary>Whether each sample has a factor of its own on the background.</summary>
    public bool HasBackgroundSpread => _backgroundSpread != Absent;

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
        || quantity is Delay or WashoutDelay or FoldChange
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
    /// The ends that are put to each parameter: where a flow in time is trained, and the bounds of those that are added
    /// to the steady model's. They are infinite for the rest.
    /// </summary>
    public Box Limits()
    {
        var range = Box.Unbounded(Parameters.Count);
        foreach (var (axis, place) in (IsLearned ? ShapePlaces : []).Index())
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

    /// <summary>
    /// Whether a parameter shapes the response in time, rather than the cells' differences or the detector.
    /// </summary>
    public bool IsKinetic(int parameter)
    {
        var isOfSwitching = Steady.Switches && parameter is 1 or 2;
        return isOfSwitching || (parameter >= _firstChange && parameter < _inTime.End.Value);
    }

    /// <summary>
    /// The places of the parameters that differ from well to well: the rates of switching and locking, and the size of
    /// any other change. A switching rate keeps its well's factor under the treatment.
    /// </summary>
    public int[] RatesOfAWell()
    {
        var changesOfLevel = Changes.Index().Where(entry => entry.Item is Change.Production or Change.Loss);
        var ofChanges = changesOfLevel.Select(entry => _firstChange + entry.Index);
        var (firstInTime, countInTime) = _inTime.GetOffsetAndLength(Parameters.Count);
        return Steady.Switches ? [1, 2, .. ofChanges, .. Enumerable.Range(firstInTime, countInTime)] : [.. ofChanges];
    }

    /// <summary>The SD of the logarithm of each sample's brightness.</summary>
    public double BrightnessSpread(ReadOnlySpan<double> parameters) => Math.Exp(parameters[_brightness]);

    public double BackgroundSpread(ReadOnlySpan<double> parameters) => Math.Exp(parameters[_backgroundSpread]);

    public Response ResponseAt(ReadOnlySpan<double> parameters)
    {
        var before = Steady.Kinetics(parameters);
        if (Changes.Count == 0)
        {
            return Response.None(before);
        }

        var sizes = parameters.Slice(_firstChange, Changes.Count);
        var response = Response.Of(before, Changes, sizes, Math.Exp(parameters[_responseVariation]));
        return Steady.InTime(response, parameters[_inTime]);
    }

    public Strain[] StrainsAt(ReadOnlySpan<double> parameters) => Steady.Strains(parameters, parameters[_inTime]);

    /// <summary>Where nothing changes, a treatment never takes effect.</summary>
    public Delays DelaysAt(ReadOnlySpan<double> parameters) =>
        new(
            OfTreatment: Changes.Count > 0 ? Math.Exp(parameters[_delay]) : double.PositiveInfinity,
            OfWashout: HasWashoutDelay ? Math.Exp(parameters[_washoutDelay]) : 0
        );

    public Timeline[] TimelinesAt(ReadOnlySpan<double> parameters, IReadOnlyList<History> histories)
    {
        var delays = DelaysAt(parameters);
        var cycleHours = Steady.Culture.Clock.CycleLength(Steady.Kinetics(parameters).Cycle);
        var timelines = new Timeline[histories.Count];
        for (var sample = 0; sample < timelines.Length; sample++)
        {
            timelines[sample] = Timeline.Of(histories[sample].Hour, histories[sample].Washout, delays, cycleHours);
        }

        return timelines;
    }

    /// <summary>With the background that these parameters give, where it is fitted.</summary>
    public Detector DetectorAt(ReadOnlySpan<double> parameters, Detector measured, double factor = 1) =>
        Background?.DetectorAt(parameters, measured, factor) ?? measured;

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
    public double[] ExpectedProteins(double[] parameters, History history, int count, Rng random)
    {
        var cells = new double[count];
        var timeline = TimelinesAt(parameters, [history])[0];
        var response = ResponseAt(parameters);
        if (timeline.Treated == 0 && response.Before.Locking == default)
        {
            Steady.ExpectedProteins(parameters, random, cells);
            return cells;
        }

        var strains = StrainsAt(parameters);
        var responses = Array.ConvertAll(strains, strain => response.Partly(strain.Responsiveness));
        var factors = Steady.Factors(parameters);
        var culture = Steady.Culture;
        foreach (ref var cell in cells.AsSpan())
        {
            var (strain, ofStrain) = Strain.Draw(strains, random);
            var level =
                culture.Differences.Size == Sizing.Scatter
                    ? ScheduleSimulator.Draw(responses[strain], timeline, random).Level
                    : CourseWalk.Draw(response, timeline.Treated, Sizing.Cycle, culture.Sampling, random).Expected;
            cell = factors(random) * ofStrain * level;
        }

        return cells;
    }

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
}
