using System.Xml.Linq;

namespace FlowKin.Cytometry.Gates;

/// <summary>Finds a file among the samples of a FlowJo workspace, which knows it by its name or by its $FIL.</summary>
internal static class WorkspaceSamples
{
    private const int MostListed = 12;

    /// <summary>Those that tell one acquisition from another.</summary>
    private static readonly string[] Marks = ["$FIL", "$BTIM", "$DATE", "$BEGINDATETIME", "$WELLID", "$TOT"];

    /// <param name="workspaceName">For messages.</param>
    public static XElement Find(XElement workspace, string workspaceName, string fileName, FcsMetadata file)
    {
        XElement[] samples = [.. workspace.Child("SampleList").Children("Sample")];
        var path = PartsOf(fileName);
        var ownName = file.Keywords.GetValueOrDefault("$FIL")?.Trim();
        bool IsByName(XElement sample) => NamesOf(sample).Any(name => AreSame(name, path[^1]));
        bool IsByKeyword(XElement sample) =>
            !string.IsNullOrEmpty(ownName)
            && NamesOf(sample).Append(KeywordOf(sample, "$FIL")).Any(name => AreSame(name, ownName))
            && Agrees(sample, file, "$BTIM") != false;

        // A file that was renamed keeps its keywords, so they come before its name.
        var ranked = samples
            .Where(sample => IsByName(sample) || IsByKeyword(sample))
            .GroupBy(sample =>
                (
                    Contradictions: Marks.Count(mark => Agrees(sample, file, mark) == false),
                    LacksTheName: !IsByName(sample),
                    OtherFolders: -SharedParts(PartsOf(UriOf(sample)), path)
                )
            );
        return ranked.MinBy(group => group.Key)?.ToArray() switch
        {
            [var only] => only,
            null => throw new CytometryException(
                $"{workspaceName} has no sample {fileName}, by its name or by its $FIL. It has: {Listed(samples)}."
            ),
            var several => throw new CytometryException(
                $"In {workspaceName}, {fileName} could be any of {Listed(several)}. Remove all but one from the workspace."
            ),
        };
    }

    /// <summary>Null unless both have the keyword.</summary>
    private static bool? Agrees(XElement sample, FcsMetadata file, string keyword)
    {
        var stored = KeywordOf(sample, keyword)?.Trim();
        var actual = file.Keywords.GetValueOrDefault(keyword)?.Trim();
        return string.IsNullOrEmpty(stored) || string.IsNullOrEmpty(actual) ? null : AreSame(stored, actual);
    }

    private static string? KeywordOf(XElement sample, string name) =>
        sample
            .Child("Keywords")
            .Children("Keyword")
            .FirstOrDefault(keyword => AreSame(keyword.Text("name"), name))
            .Text("value");

    private static string UriOf(XElement sample) => Uri.UnescapeDataString(sample.Child("DataSet").Text("uri") ?? "");

    private static string?[] NamesOf(XElement sample) =>
        [PartsOf(UriOf(sample))[^1], sample.Child("SampleNode").Text("name")];

    private static string[] PartsOf(string path) => path.Split('/', '\\');

    /// <summary>From the end of two paths.</summary>
    private static int SharedParts(string[] first, string[] second) =>
        Enumerable.Reverse(first).Zip(Enumerable.Reverse(second), AreSame).TakeWhile(areSame => areSame).Count();

    private static bool AreSame(string? first, string second) =>
        first is not null
        && Accents.Composed(first).Equals(Accents.Composed(second), StringComparison.OrdinalIgnoreCase);

    private static string Listed(XElement[] samples)
    {
        var names = samples.Take(MostListed).Select(sample => NamesOf(sample).FirstOrDefault(name => name?.Length > 0));
        return string.Join(", ", names.DefaultIfEmpty("none")) + (samples.Length > MostListed ? " and more" : "");
    }
}
