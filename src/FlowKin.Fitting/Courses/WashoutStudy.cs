using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Synthetic;

namespace FlowKin.Fitting.Courses;

/// <summary>What a pulse does to a synthetic culture. The study simulates them in equal numbers.</summary>
internal enum WashoutKind
{
    /// <summary>Cells turn off, and some are locked for good.</summary>
    Memory,

    /// <summary>Cells turn off, and all come back.</summary>
    Reversible,

    /// <summary>Every cell's production falls, and then returns.</summary>
    Graded,

    /// <summary>The same, in a tube that holds a second always-on strain.</summary>
    TwoStrains,
}

/// <summary>One simulated course with wash-outs, and the pipeline's answer.</summary>
/// <param name="RateSpread">Between its samples.</param>
/// <param name="LockedShare">Of the kept cells, in the sample that has most.</param>
/// <param name="Truths">Also of the quantities that were not reported.</param>
internal sealed record JudgedWashout(
    string Name,
    WashoutKind Kind,
    bool HasControl,
    double RateSpread,
    SecondStrain? SecondStrain,
    double LockedShare,
    IReadOnlyDictionary<string, double> Truths,
    StatedVerdict Verdict,
    IReadOnlyList<JudgedClaim> Claims
);

/// <summary>How often switching and memory are found where they are: "washouts" in calibration.json.</summary>
/// <param name="Needed">For each kind, how often switching was called needed.</param>
/// <param name="Found">The same, of all the genes that switch.</param>
/// <param name="FalseAlarms">The same, of the rest.</param>
/// <param name="MemoryFound">Of the courses in which enough cells lock, those where memory was called needed.</param>
/// <param name="FalseMemory">The same, of the reversible ones.</param>
internal sealed record WashoutStudy(
    int Experiments,
    IReadOnlyDictionary<WashoutKind, Tally> Needed,
    Tally Found,
    Tally FalseAlarms,
    Tally MemoryFound,
    Tally FalseMemory,
    Tally NoModelFits,
    ClaimRecord All,
    IReadOnlyDictionary<string, ClaimRecord> Quantities
)
{
    public const double LeastFound = 0.85;
    public const double LeastMemoryFound = 0.8;

    /// <summary>The share of locked cells from which a course should show its memory.</summary>
    public const double EvidentLocking = 0.15;

    public bool Passes => Targets().All(target => target.IsMet());

    public StudyTarget[] Targets() =>
        [
            StudyTarget.AtLeast(LeastFound, Found, "Genes that switch, called needed"),
            StudyTarget.AtMost(
                SwitchingStudy.MostFalseAlarms,
                FalseAlarms,
                "Graded genes and two strains, called needed"
            ),
            StudyTarget.AtLeast(LeastMemoryFound, MemoryFound, "Memory found, where at least 15% of the cells lock"),
            StudyTarget.AtMost(SwitchingStudy.MostFalseAlarms, FalseMemory, "Memory claimed of a reversible gene"),
            StudyTarget.AtLeast(SwitchingStudy.LeastTrue, All.Intervals, "Identified intervals that hold the truth"),
        ];

    public static bool Switches(WashoutKind kind) => kind is WashoutKind.Memory or WashoutKind.Reversible;

    public static WashoutStudy Of(IReadOnlyList<JudgedWashout> courses)
    {
        Tally SwitchingNeeded(Func<JudgedWashout, bool> among) =>
            Tally.Over(courses.Where(among).Select(course => course.Verdict.NeedsSwitching()));
        Tally MemoryNeeded(Func<JudgedWashout, bool> among) =>
            Tally.Over(courses.Where(among).Select(course => course.Verdict.NeedsMemory()));

        var kinds = Enum.GetValues<WashoutKind>();
        JudgedClaim[] claims = [.. courses.SelectMany(course => course.Claims)];
        return new WashoutStudy(
            courses.Count,
            Needed: kinds.ToDictionary(kind => kind, kind => SwitchingNeeded(course => course.Kind == kind)),
            Found: SwitchingNeeded(course => Switches(course.Kind)),
            FalseAlarms: SwitchingNeeded(course => !Switches(course.Kind)),
            MemoryFound: MemoryNeeded(course => course.LockedShare >= EvidentLocking),
            FalseMemory: MemoryNeeded(course => course.Kind == WashoutKind.Reversible),
            NoModelFits: Tally.Over(courses.Select(course => course.Verdict.NoModelFits())),
            All: ClaimRecord.Over(claims),
            Quantities: ClaimRecord.ByQuantity(claims)
        );
    }
}
