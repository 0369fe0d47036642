namespace FlowKin.Fitting.Comparing;

/// <summary>A share that a study must reach, or must not exceed.</summary>
/// <param name="Meaning">What was counted, in words.</param>
internal sealed record StudyTarget(string Meaning, Tally Measured, double Limit, bool IsCeiling)
{
    public static StudyTarget AtLeast(double share, Tally measured, string meaning) =>
        new(meaning, measured, share, IsCeiling: false);

    public static StudyTarget AtMost(double share, Tally measured, string meaning) =>
        new(meaning, measured, share, IsCeiling: true);

    /// <summary>A tally of nothing meets no target.</summary>
    public bool IsMet() => IsCeiling ? Measured.Share <= Limit : Measured.Share >= Limit;
}
