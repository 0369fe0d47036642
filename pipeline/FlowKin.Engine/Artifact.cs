using FlowKin.Engine.Formats;

namespace FlowKin.Engine;

/// <summary>The verified outputs of a finished task. They are shared, so never write to them.</summary>
public sealed class Artifact
{
    private readonly string _folder;

    internal Artifact(string folder, IReadOnlyDictionary<string, string> hashes)
    {
        _folder = folder;
        Hashes = hashes;
        Files = [.. hashes.Keys.Order(StringComparer.Ordinal)];
    }

    /// <summary>Relative paths with forward slashes, in ordinal order, without the manifest.</summary>
    public IReadOnlyList<string> Files { get; }

    internal string Key => Path.GetFileName(_folder);

    internal IReadOnlyDictionary<string, string> Hashes { get; }

    public bool Has(string relative) => Hashes.ContainsKey(Portable(relative));

    public string PathOf(string relative)
    {
        if (!Has(relative))
        {
            throw new FileNotFoundException(
                $"{_folder} has no output '{relative}'. It has: {string.Join(", ", Files)}."
            );
        }

        return Path.GetFullPath(Path.Combine(_folder, Portable(relative)));
    }

    public Table ReadTable(string name) => Table.ReadParquet(PathOf(name + ".parquet"));

    public Table ReadTable(string name, IReadOnlyCollection<string> columns) =>
        Table.ReadParquet(PathOf(name + ".parquet"), columns.Contains);

    public T ReadJson<T>(string name) => JsonFormat.Read<T>(PathOf(name + ".json"));

    internal static string Portable(string relative) => relative.Replace(Path.DirectorySeparatorChar, '/');
}
