using System.Text.Json;
using System.Xml.Linq;

namespace FlowKin.Automation;

/// <summary>The notices that must travel with an archive's binaries.</summary>
internal static class Licences
{
    /// <summary>Lists every package with its licence and copyright, and copies the notices that each brings.</summary>
    /// <param name="assets">The restore's record, which says where the packages are.</param>
    public static void Gather(string published, string repository, string assets)
    {
        using var restored = JsonDocument.Parse(File.ReadAllText(assets));
        using var dependencies = JsonDocument.Parse(File.ReadAllText(Path.Combine(published, "FlowKin.Cli.deps.json")));
        string[] roots =
        [
            .. restored.RootElement.GetProperty("packageFolders").EnumerateObject().Select(folder => folder.Name),
        ];
        var shipped = dependencies
            .RootElement.GetProperty("libraries")
            .EnumerateObject()
            .Where(library => library.Value.GetProperty("type").GetString() != "project")
            .Select(library => library.Name.Replace("runtimepack.", "", StringComparison.Ordinal));

        // Skia's library is copied by hand, so only the restore knows its package.
        var skia = restored
            .RootElement.GetProperty("libraries")
            .EnumerateObject()
            .Select(library => library.Name)
            .Where(name => name.StartsWith("SkiaSharp.NativeAssets.Win32/", StringComparison.Ordinal));
        List<string> lines =
        [
            "FlowKin is under the MIT licence, in LICENSE. It comes with these packages, whose own notices are in the folders here.",
            "The text of each licence is at spdx.org/licenses, under the name given.",
            "",
        ];
        foreach (var package in shipped.Union(skia, StringComparer.Ordinal).Order(StringComparer.Ordinal))
        {
            var folder = roots
                .Select(root => Path.Combine(root, package.ToLowerInvariant()))
                .FirstOrDefault(Directory.Exists)
                ?? throw BuildStoppedException.Failure($"the licence of {package} was not found");
            var nuspec = XDocument
                .Load(Directory.EnumerateFiles(folder, "*.nuspec").Single())
                .Descendants()
                .ToLookup(element => element.Name.LocalName, element => element.Value.Trim());
            lines.Add(
                $"{package}: {nuspec["license"].Concat(nuspec["licenseUrl"]).FirstOrDefault()}. {nuspec["copyright"].Concat(nuspec["authors"]).FirstOrDefault()}"
            );
            foreach (
                var notice in Directory
                    .EnumerateFiles(folder)
                    .Where(file =>
                        Path.GetFileName(file).ToUpperInvariant()
                            is ['L', 'I', 'C', 'E', 'N', ..]
                                or ['T', 'H', 'I', 'R', 'D', ..]
                                or ['N', 'O', 'T', 'I', 'C', 'E', ..]
                    )
            )
            {
                File.Copy(
                    notice,
                    Path.Combine(
                        Directory.CreateDirectory(Path.Combine(published, "licences", package.Split('/')[0])).FullName,
                        Path.GetFileName(notice)
                    )
                );
            }
        }

        File.WriteAllLines(Path.Combine(published, "licences", "README.txt"), lines);
        File.Copy(Path.Combine(repository, "LICENSE"), Path.Combine(published, "LICENSE"));
    }
}
