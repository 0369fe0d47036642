using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cli.Starting;

/// <summary>
/// Which files are replicates: those whose cells look alike, and whose names are the same or differ only by an ending
/// of 1, 2, 3… or a, b, c… with none missing.
/// </summary>
internal static partial class ReplicateGuess
{
    /// <summary>Every file is in one group, perhaps alone.</summary>
    public static List<ExperimentGuess.Group> Groups(List<SampleFile> files, string signal)
    {
        List<ExperimentGuess.Group> groups = [];
        foreach (var namesakes in files.GroupBy(file => Ending().Replace(file.Stem, "")))
        {
            if (AsReplicates(namesakes.Key, [.. namesakes], signal) is { } replicates)
            {
                groups.Add(replicates);
            }
            else
            {
                groups.AddRange(namesakes.Select(Alone));
            }
        }

        // One group could not be both the control and a sample.
        if (groups.Count < 2)
        {
            groups = files.ConvertAll(Alone);
        }

        return WithDistinctNames(groups);
    }

    /// <summary>Null if the files are not replicates.</summary>
    private static ExperimentGuess.Group? AsReplicates(string commonName, SampleFile[] files, string signal)
    {
        if (files.Length < 2 || SampleFile.SaysNothing(commonName))
        {
            return null;
        }

        var haveOneName = files.DistinctBy(file => file.Stem).Count() == 1;
        var areNumbered = files.Select(NumberOf).Order().SequenceEqual(Enumerable.Range(1, files.Length));
        if (!haveOneName && !areNumbered)
        {
            return null;
        }

        var middle = files.OrderBy(file => file.Quartiles[signal].Median).ElementAt(files.Length / 2);
        if (!files.All(file => file.LooksLike(middle, signal)))
        {
            return null;
        }

        return new ExperimentGuess.Group(haveOneName ? middle.Stem : commonName, files);
    }

    /// <summary>1 for a name that ends in 1 or a, and so on; 0 for one without such an ending.</summary>
    private static int NumberOf(SampleFile file)
    {
        var ending = Ending().Match(file.Stem).Groups["n"].Value;
        if (ending.Length == 1 && char.IsLetter(ending[0]))
        {
            return char.ToUpperInvariant(ending[0]) - 'A' + 1;
        }

        return int.TryParse(ending, CultureInfo.InvariantCulture, out var number) ? number : 0;
    }

    private static ExperimentGuess.Group Alone(SampleFile file) => new(file.Stem, [file]);

    /// <summary>Groups that share a name take that of their first file.</summary>
    private static List<ExperimentGuess.Group> WithDistinctNames(List<ExperimentGuess.Group> groups)
    {
        List<ExperimentGuess.Group> distinct = [];
        foreach (var namesakes in groups.GroupBy(group => group.Name, StringComparer.Ordinal))
        {
            var isShared = namesakes.Skip(1).Any();
            foreach (var group in namesakes)
            {
                distinct.Add(isShared ? group with { Name = group.Files[0].Name } : group);
            }
        }

        return distinct;
    }

    [GeneratedRegex(
        "[ _-]+(r|rep|replicate)?[ _-]?(?<n>[0-9]{1,3}|[a-h])$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Ending();
}
