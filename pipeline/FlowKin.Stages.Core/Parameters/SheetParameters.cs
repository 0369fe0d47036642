using System.ComponentModel;
using FlowKin.Cytometry.Plates;

namespace FlowKin.Stages.Parameters;

/// <summary>A sheet's own headings for each of its columns or grids.</summary>
internal sealed record ColumnParameters
{
    [Description("The heading over the files' names.")]
    public string? File { get; init; }

    [Description("That over the wells.")]
    public string? Well { get; init; }

    [Description("That over the plates' names.")]
    public string? Plate { get; init; }

    [Description("That over the conditions; or several, such as [strain, treatment], which name them together.")]
    public IReadOnlyList<string> Condition { get; init; } = [];

    [Description("That over the replicates. A condition's wells with the same value are one replicate.")]
    public string? Replicate { get; init; }

    [Description("That over control, beads and skip.")]
    public string? Role { get; init; }

    [Description("That over the times.")]
    public string? Time { get; init; }

    [Description("That over the times at which the treatment ended.")]
    public string? Washout { get; init; }

    [Description("That over the doses.")]
    public string? Dose { get; init; }

    [Description("That over the names of the dose responses, where there are several.")]
    public string? Series { get; init; }

    [Description("That over the doubling times.")]
    public string? DoublingTime { get; init; }

    public SheetHeadings ToHeadings()
    {
        (SheetField Field, string? Heading)[] single =
        [
            (SheetField.File, File),
            (SheetField.Well, Well),
            (SheetField.Plate, Plate),
            (SheetField.Replicate, Replicate),
            (SheetField.Role, Role),
            (SheetField.Time, Time),
            (SheetField.Washout, Washout),
            (SheetField.Dose, Dose),
            (SheetField.Series, Series),
            (SheetField.DoublingTime, DoublingTime),
        ];
        Dictionary<SheetField, IReadOnlyList<string>> headings = [];
        foreach (var (field, heading) in single)
        {
            if (heading is not null)
            {
                headings[field] = [heading];
            }
        }

        if (Condition.Count > 0)
        {
            headings[SheetField.Condition] = Condition;
        }

        return new SheetHeadings(headings);
    }
}
