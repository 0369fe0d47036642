using System.Diagnostics;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace FlowKin.Engine.Code;

/// <summary>The program's assemblies as files. None is loaded, so no native library is either.</summary>
internal sealed class AssemblyFolder(string folder)
{
    private readonly Dictionary<string, string> _builds = [];

    public string Root => folder;

    public static bool IsOurs(string assembly) => assembly.StartsWith("FlowKin", StringComparison.OrdinalIgnoreCase);

    public string PathOf(string assembly) => Path.Combine(folder, assembly + ".dll");

    public bool Has(string assembly) => File.Exists(PathOf(assembly));

    /// <summary>
    /// The package's version where there is one, since many libraries raise the assembly version only at major
    /// releases.
    /// </summary>
    public string? VersionOf(string assembly) =>
        FileVersionInfo.GetVersionInfo(PathOf(assembly)).ProductVersion?.Split('+')[0];

    /// <summary>The module version id, which the compiler derives from the whole content.</summary>
    public string BuildOf(string assembly)
    {
        if (!_builds.TryGetValue(assembly, out var build))
        {
            build = Has(assembly) ? ReadBuild(PathOf(assembly)) : "absent";
            _builds[assembly] = build;
        }

        return build;
    }

    private static string ReadBuild(string path)
    {
        using var image = new PEReader(File.OpenRead(path));
        var metadata = image.GetMetadataReader();
        return metadata.GetGuid(metadata.GetModuleDefinition().Mvid).ToString();
    }
}
