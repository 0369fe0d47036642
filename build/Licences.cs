using System.Text.Json;
using System.Xml.Linq;

namespace FlowKin.Automation;

/// <summary>The notices that must travel with an archive's binaries.</summary>
internal static class Licences
{
    private static readonly string[] NoticePrefixes = ["LICEN", "THIRD", "NOTICE"];

    /// <summary>Lists every package with its licence and copyright, and copies the notices that each brings.</summary>
    /// <param name="assets">The restore's record, which says where the packages are.</param>
    public static void Gather(string published, string repository, string assets)
    {
        using var restored = JsonDocument.Parse(File.ReadAllText(assets));
        using var dependencies = JsonDocument.Parse(File.ReadAllText(Path.Combine(published, "FlowKin.Cli.deps.json")));
        var packageFolders = restored.RootElement.GetProperty("packageFolders").EnumerateObject();
        string[] roots = [.. packageFolders.Select(folder => folder.Name)];
        List<string> lines =
        [
            "FlowKin is under the MIT licence, in LICENSE. "
                + "It comes with these packages, whose own notices are in the folders here.",
            "The text of each licence is at spdx.org/licenses, under the name given.",
            "",
        ];
        foreach (var package in ShippedPackages(dependencies, restored))
        {
            var folder = FolderOf(package, roots);
            lines.Add(Describe(package, folder));
            var name = package.Split('/')[0];
            CopyNotices(folder, destination: Path.Combine(published, "licences", name));
        }

        File.WriteAllLines(Path.Combine(published, "licences", "README.txt"), lines);
        File.Copy(Path.Combine(repository, "LICENSE"), Path.Combine(published, "LICENSE"));
    }

    /// <summary>Each as NAME/VERSION, in order.</summary>
    private static SortedSet<string> ShippedPackages(JsonDocument dependencies, JsonDocument restored)
    {
        var packages = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var library in dependencies.RootElement.GetProperty("libraries").EnumerateObject())
        {
            if (library.Value.GetProperty("type").GetString() != "project")
            {
                packages.Add(library.Name.Replace("runtimepack.", "", StringComparison.Ordinal));
            }
        }

        // Skia's library is copied by hand, so only the restore knows its package.
        foreach (var library in restored.RootElement.GetProperty("libraries").EnumerateObject())
        {
            if (library.Name.StartsWith("SkiaSharp.NativeAssets.Win32/", StringComparison.Ordinal))
            {
                packages.Add(library.Name);
            }
        }

        return packages;
    }

    private static string FolderOf(string package, string[] roots)
    {
        var candidates = roots.Select(root => Path.Combine(root, package.ToLowerInvariant()));
        return candidates.FirstOrDefault(Directory.Exists)
            ?? throw BuildStoppedException.Failure($"the licence of {package} was not found");
    }

    private static string Describe(string package, string folder)
    {
        var nuspec = XDocument.Load(Directory.EnumerateFiles(folder, "*.nuspec").Single());
        var fields = nuspec.Descendants().ToLookup(element => element.Name.LocalName, element => element.Value.Trim());
        var licence = fields["license"].FirstOrDefault() ?? fields["licenseUrl"].FirstOrDefault();
        var holder = fields["copyright"].FirstOrDefault() ?? fields["authors"].FirstOrDefault();
        return $"{package}: {licence}. {holder}";
    }

    private static void CopyNotices(string folder, string destination)
    {
        foreach (var path in Directory.EnumerateFiles(folder))
        {
            var name = Path.GetFileName(path);
            if (NoticePrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
            {
                Directory.CreateDirectory(destination);
                File.Copy(path, Path.Combine(destination, name));
            }
        }
    }
}
