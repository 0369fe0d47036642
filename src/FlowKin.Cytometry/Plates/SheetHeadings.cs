using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

/// <summary>What a sheet can say of a sample.</summary>
internal enum SheetField
{
    File,
    Well,
    Plate,
    Condition,
    Replicate,
    Role,
    Time,
    Washout,
    Dose,
    Series,
    DoublingTime,
}

/// <summary>
/// Finds the fields among a sheet's headings, in any letter case, and with or without a unit in brackets.
/// </summary>
/// <param name="given">Other headings for some fields. Several make one value together.</param>
internal sealed partial class SheetHeadings(IReadOnlyDictionary<SheetField, IReadOnlyList<string>> given)
{
    private static readonly Dictionary<SheetField, string[]> Usual = new()
    {
        [SheetField.File] = ["filename", "filepath", "fcsfile", "files"],
        [SheetField.Well] = ["wellid", "wellposition"],
        [SheetField.Plate] = ["plateid", "platename"],
        [SheetField.Replicate] = ["rep"],
        [SheetField.Time] = ["timepoint"],
        [SheetField.Washout] = ["washouttime"],
    };

    public IEnumerable<string> Given => given.Values.SelectMany(headings => headings);

    /// <summary>Such as the min of "time (min)".</summary>
    public static string UnitOf(string heading) => Unit().Match(heading).Groups["unit"].Value.Trim();

    public static bool Same(string heading, string wanted) =>
        Plain(heading) == Plain(wanted) || Plain(Unit().Replace(heading, "")) == Plain(wanted);

    /// <summary>The places of a field's headings. None if it has none.</summary>
    public int[] Find(SheetField field, IReadOnlyList<string> headings)
    {
        if (given.TryGetValue(field, out var names))
        {
            return [.. names.SelectMany(name => AtMostOne(PlacesOfGiven(name, headings), field, headings))];
        }

        var places = PlacesOf([field.ToString()], headings);
        if (places.Length == 0)
        {
            places = PlacesOf(Usual.GetValueOrDefault(field, []), headings);
        }

        return AtMostOne(places, field, headings);
    }

    public bool Has(SheetField field, IReadOnlyList<string> headings)
    {
        var names = given.GetValueOrDefault(field) ?? [field.ToString(), .. Usual.GetValueOrDefault(field, [])];
        return headings.Any(heading => IsOneOf(names, heading));
    }

    public bool AreAllIn(IReadOnlyList<string> headings) =>
        Given.All(name => headings.Any(heading => Same(heading, name)));

    public static string NameOf(SheetField field) =>
        field == SheetField.DoublingTime ? "doubling_time" : field.ToString().ToLowerInvariant();

    /// <summary>A heading that is written just as the user gave it comes before any that is only alike.</summary>
    private static int[] PlacesOfGiven(string name, IReadOnlyList<string> headings)
    {
        var exact = PlacesWhere(headings, heading => string.Equals(heading, name, StringComparison.OrdinalIgnoreCase));
        return exact.Length > 0 ? exact : PlacesOf([name], headings);
    }

    private static int[] PlacesOf(string[] names, IReadOnlyList<string> headings) =>
        PlacesWhere(headings, heading => IsOneOf(names, heading));

    private static int[] PlacesWhere(IReadOnlyList<string> headings, Func<string, bool> matches) =>
        [.. Enumerable.Range(0, headings.Count).Where(place => matches(headings[place]))];

    private static bool IsOneOf(IReadOnlyList<string> names, string heading) =>
        heading.Length > 0 && names.Any(name => Same(heading, name));

    private static int[] AtMostOne(int[] places, SheetField field, IReadOnlyList<string> headings)
    {
        if (places.Length > 1)
        {
            var rivals = string.Join(" and ", places.Select(place => $"'{headings[place]}'"));
            throw new CytometryException(
                $"The headings {rivals} both name the {NameOf(field)}. Rename one, or choose with experiment.columns."
            );
        }

        return places;
    }

    private static string Plain(string heading)
    {
        // Some labs put map_ before a grid's title.
        var title = heading.StartsWith("map_", StringComparison.OrdinalIgnoreCase) ? heading[4..] : heading;
        var lettersAndDigits = string.Concat(title.Where(char.IsLetterOrDigit));
        return lettersAndDigits.ToLowerInvariant().Replace('µ', 'u').Replace('μ', 'u');
    }

    [GeneratedRegex(@"[(\[](?<unit>[^()\[\]]*)[)\]]\s*$", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Unit();
}
