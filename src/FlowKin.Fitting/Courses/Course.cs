using FlowKin.Fitting.Laws;
using FlowKin.Flows;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Courses;

/// <summary>Binned cells with their detector, and when they were read.</summary>
/// <param name="Hour">Since the change. 0 for a tube.</param>
/// <param name="Response">Turns the law of the cells' protein into the probabilities of their bins.</param>
internal sealed record Sample(double Hour, Condition Cells, BinResponse Response)
{
    /// <summary>With the two bins of each tail and any below zero, they fill one block of the response.</summary>
    private const int BinsAmongSeveral = 25;

    /// <summary>When its treatment ended, in hours. 0 if it never began, and null if it never ended.</summary>
    public double? Washout { get; init; }

    public History History => new(Hour, Washout);

    public int CellCount => Cells.SortedCells.Length;

    /// <summary>A rough count for the average cell.</summary>
    public double MeanProteins { get; } = Cells.MeanProteins(Cells.Simulator.Detector.Background!.Median);

    public double LogLikelihoodOfPerfectFit() =>
        Cells.Counts.Sum(count => count > 0 ? count * Math.Log(count / CellCount) : 0);

    /// <param name="isOneOfSeveral">
    /// Such a sample gets coarser bins, since every one is evaluated at every step.
    /// </param>
    /// <param name="response">If it has been computed before.</param>
    public static Sample Of(double hour, Condition cells, bool isOneOfSeveral, BinResponse? response = null)
    {
        var binned = isOneOfSeveral ? cells.InBins(BinsAmongSeveral, tailHalvings: 3) : cells;
        response ??= LawSource.ResponseOf(binned.Simulator, binned.Bins, LawGrid.Sampled);
        return new Sample(hour, binned, response);
    }
}

/// <summary>
/// One condition's samples, with all that it takes to fit a candidate to them. A tube has one sample.
/// </summary>
/// <param name="Samples">In order of time. Each holds the chosen gene and its prior.</param>
internal sealed record Course(IReadOnlyList<Sample> Samples)
{
    private readonly FittedResponses _fittedResponses = new(Samples);

    /// <summary>The rates that may change, all together. Null to try each by itself.</summary>
    public IReadOnlyList<Change>? GivenChanges { get; init; }

    /// <summary>The flow of a tube's gene. Null to use its exact law.</summary>
    public FlowSource? SteadyFlow { get; init; }

    /// <summary>The flow in time of a gene that switches or not, for what changes. Null to use the exact law.</summary>
    public Func<bool, IReadOnlyList<Change>, Flow>? FlowInTime { get; init; }

    public ModelChoices Choices { get; init; } = new();

    public IReadOnlyList<History> Histories => [.. Samples.Select(sample => sample.History)];

    /// <summary>Whether every candidate has an exact law.</summary>
    public bool IsExact => SteadyFlow is null && FlowInTime is null;

    public bool IsTube => Samples.Count == 1;

    public int CellCount => Samples.Sum(sample => sample.CellCount);

    public Hypotheses Hypotheses =>
        new(
            (GeneModel)Samples[0].Cells.Simulator.Model,
            Samples[0].Cells.Prior,
            DesignOf(Histories, FlowInTime is not null)
        )
        {
            OtherPriors = Choices.OtherPriors,
        };

    /// <summary>Null for a tube.</summary>
    public static CourseDesign? DesignOf(IReadOnlyList<History> histories, bool isLearned) =>
        histories.Count == 1
            ? null
            : new CourseDesign(histories[^1].Hour, histories.Max(history => history.HoursOfRecovery), isLearned);

    public static Course OfTube(Condition cells) => new([Sample.Of(hour: 0, cells, isOneOfSeveral: false)]);

    /// <summary>This is the only place that knows where a candidate's likelihood comes from.</summary>
    public Law LawOf(Candidate candidate, CourseModel model)
    {
        if (model.IsLearned)
        {
            var flow = FlowInTime!(model.Steady.Switches, CourseModel.LearnedFor(candidate.Changes));
            return new FlowInTime(model, flow, Samples);
        }

        if (!IsTube || model.Background is not null)
        {
            var responses = model.Background is { } background ? _fittedResponses.For(background) : null;
            return new ExactCourseLaw(model, Samples, responses);
        }

        var cells = Samples[0].Cells.Under(model.Steady);
        return SteadyFlow is not null && !candidate.IsRival
            ? new SteadyFlowLaw(cells, SteadyFlow)
            : new SteadyExactLaw(cells, Samples[0].Response);
    }
}
