namespace FlowKin.Reporting.Pages;

/// <summary>How far a finding can be relied on.</summary>
internal enum Trust
{
    None,
    Partial,
    Full,
}

/// <param name="Verdict">In two or three words.</param>
/// <param name="Caveat">How far to trust it.</param>
internal sealed record Finding(string Subject, Trust Trust, string Verdict, string Sentence, string Caveat)
{
    /// <summary>What would follow from an assumption that the data do not support.</summary>
    public string Aside { get; init; } = "";
}

/// <param name="Caption">If there is one, only it shows until the reader opens the list.</param>
internal sealed record FindingsBlock(IReadOnlyList<Finding> Findings, string Caption = "") : Block
{
    internal override Dictionary<string, object> Fields() =>
        new()
        {
            ["kind"] = "findings",
            ["caption"] = Caption,
            ["items"] = Findings.Select(FieldsOf).ToArray(),
        };

    private static Dictionary<string, object> FieldsOf(Finding finding) =>
        new()
        {
            ["subject"] = finding.Subject,
            ["trust"] = finding.Trust.ToString(),
            ["verdict"] = finding.Verdict,
            ["sentence"] = finding.Sentence,
            ["caveat"] = finding.Caveat,
            ["aside"] = finding.Aside,
        };
}
