using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Courses;
using FlowKin.Flows;
using FlowKin.Kinetics.Courses;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <param name="Hour">0 for a tube.</param>
/// <param name="Washout">In hours, as it was given: 0 if it was never treated, and null if that never ended.</param>
internal sealed record SampleSettings(double Hour, ConditionSettings Tube, double? Washout = null);

/// <summary>The flow for one change, in a gene that switches or does not.</summary>
internal sealed record FlowOfChange(bool Switches, IReadOnlyList<Change> Changes, StoredFlows Flow);

/// <param name="Place">Of the tube, among those that the flows serve.</param>
internal sealed record FlowOfTube(StoredFlows Flows, int Place);

/// <summary>All that defines one condition of a fit. A tube is a course of one sample.</summary>
/// <param name="Samples">In order of time.</param>
internal sealed record CourseSettings(string Name, IReadOnlyList<SampleSettings> Samples)
{
    /// <summary>Null to try each rate.</summary>
    public IReadOnlyList<Change>? Changes { get; init; }

    public ModelChoices Choices { get; init; } = new();

    /// <summary>Whether it is a course that is fitted through flows. It outlasts <see cref="ModelAndPrior"/>.</summary>
    public bool IsLearned { get; init; }

    /// <summary>None for a tube, and under the exact law.</summary>
    public IReadOnlyList<FlowOfChange> FlowsInTime { get; init; } = [];

    /// <summary>Null unless it is a tube whose gene is fitted through a flow.</summary>
    public FlowOfTube? SteadyFlow { get; init; }

    public static CourseSettings Of(ConditionSettings tube) => new(tube.Name, [new SampleSettings(Hour: 0, tube)]);

    public bool IsTube() => Samples.Count == 1;

    public ConditionSettings First() => Samples[0].Tube;

    public CourseSettings WithoutControl() => Narrowed(tube => tube with { Control = null });

    /// <summary>Enough for <see cref="LoadHypotheses"/>.</summary>
    public CourseSettings ModelAndPrior() =>
        Narrowed(tube => tube.ModelAndPrior()) with
        {
            FlowsInTime = [],
            SteadyFlow = null,
        };

    public Hypotheses LoadHypotheses(TaskContext context) =>
        new(
            First().Simulator.Model(context),
            First().LoadPrior(context),
            Course.DesignOf([.. Samples.Select(sample => new History(sample.Hour, sample.Washout))], IsLearned)
        )
        {
            OtherPriors = Choices.OtherPriors,
        };

    /// <param name="compared">Where the samples' responses are kept. Null to compute them.</param>
    public Course Load(TaskContext context, StoredVerdict? compared, Workshop workshop)
    {
        Sample LoadSample(int index) =>
            Sample.Of(
                Samples[index].Hour,
                Samples[index].Tube.Load(context),
                !IsTube(),
                compared?.Response(context, index)
            ) with
            {
                Washout = Samples[index].Washout,
            };

        var flows = FlowsInTime.Select(stored => new Lazy<Flow>(() => stored.Flow.Read(context, 0).Flow)).ToArray();
        Flow FlowOf(bool switches, IReadOnlyList<Change> changes)
        {
            var place = FlowsInTime
                .ToList()
                .FindIndex(flow => flow.Switches == switches && flow.Changes.SequenceEqual(changes));
            return flows[place].Value;
        }

        return new Course(workshop.Map(Samples.Count, LoadSample))
        {
            GivenChanges = Changes,
            SteadyFlow = SteadyFlow?.Flows.Read(context, SteadyFlow.Place),
            FlowInTime = IsLearned ? FlowOf : null,
            Choices = Choices,
        };
    }

    /// <summary>For each sample. Null without a control.</summary>
    public double[][]? LoadControls(TaskContext context) =>
        First().Control is null ? null : [.. Samples.Select(sample => sample.Tube.LoadControl(context))];

    private CourseSettings Narrowed(Func<ConditionSettings, ConditionSettings> narrow) =>
        this with
        {
            Samples = [.. Samples.Select(sample => sample with { Tube = narrow(sample.Tube) })],
        };
}
