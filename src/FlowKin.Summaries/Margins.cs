using FlowKin.Fitting.Comparing;

namespace FlowKin.Summaries;

/// <summary>The differences in deviance that decide the verdicts, as a report quotes them.</summary>
internal static class Margins
{
    public static string BetweenModels => Wording.Fixed(VerdictRule.MarginBetweenModels, 0);

    public static string OverNoChange => Wording.Fixed(VerdictRule.MarginOverNoChange, 0);

    public static string BetweenChanges => Wording.Fixed(VerdictRule.MarginBetweenChanges, 0);
}
