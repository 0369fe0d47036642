using System.Xml.Linq;

namespace FlowKin.Cytometry.Gates;

/// <summary>Gates that were drawn in another program: a FlowJo 10 workspace, or Gating-ML 2.0.</summary>
internal sealed class GateFile
{
    private static readonly Lock Guard = new();

    /// <summary>A plate's wells all ask for the same one, which may be large.</summary>
    private static (FileStamp Stamp, WeakReference<GateFile> File)? _last;

    private readonly XElement _root;
    private readonly string _name;

    private GateFile(string path)
    {
        _name = Path.GetFileName(path);
        _root = FcsReader.Open(path, GateXml.Load);
        var isGatingMl2 =
            _root.Kind() == "Gating-ML" && !_root.Name.NamespaceName.Contains("/v1.", StringComparison.Ordinal);
        CytometryException.Require(
            isGatingMl2 || (IsWorkspace && _root.Child("SampleList") is not null),
            $"{path}: This is neither a FlowJo 10 workspace nor Gating-ML 2.0; it begins with <{_root.Kind()}>."
        );
    }

    private bool IsWorkspace => _root.Kind() == "Workspace";

    public static GateFile Read(string path)
    {
        CytometryException.Require(File.Exists(path), $"There is no file of gates {path}.");
        var info = new FileInfo(path);
        var stamp = new FileStamp(info.FullName, info.Length, info.LastWriteTimeUtc);
        lock (Guard)
        {
            if (_last is not { } last || last.Stamp != stamp || !last.File.TryGetTarget(out var file))
            {
                file = new GateFile(path);
                _last = (stamp, new WeakReference<GateFile>(file));
            }

            return file;
        }
    }

    /// <param name="fileName">Of the events, with any folders that tell it from a namesake.</param>
    public PopulationTree For(string fileName, FcsMetadata metadata)
    {
        if (!IsWorkspace)
        {
            return new PopulationTree(_name, new GatingMl(_root, metadata).Populations());
        }

        var sample = WorkspaceSamples.Find(_root, _name, fileName, metadata);
        return new PopulationTree($"{_name}, for {fileName},", new WorkspaceGates(sample, metadata).Populations());
    }

    private sealed record FileStamp(string Path, long Length, DateTime Written);
}
