using System.Globalization;
using FlowKin.Configuration.Shapes;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration;

/// <summary>A YAML file with its overrides, which remembers where each value was given.</summary>
public sealed class ParameterFile
{
    private readonly Node written;
    private readonly Assignment[] overrides;
    private Node? merged;

    private ParameterFile(Node written, Assignment[] overrides)
    {
        this.written = written;
        this.overrides = overrides;
    }

    /// <summary>The absolute path of the folder that holds the file.</summary>
    public string Folder => written.Origin.Folder;

    // Only the bound type can tell where a new name with dots in it ends, so Bind replaces this guess.
    private Node Merged => merged ??= Merge(shape: null);

    /// <param name="overrides">KEY=VALUE, as given to --set. A later one wins.</param>
    /// <exception cref="ParameterException">The file cannot be read as YAML, or an override is malformed.</exception>
    public static ParameterFile Load(string path, IEnumerable<string>? overrides = null) =>
        Parse(path, ReadText(path), overrides);

    /// <exception cref="ParameterException">It is no text file.</exception>
    public static string ReadText(string path) => TextFile.Read(path);

    /// <summary>As <see cref="Load"/>, for text that was read from this path earlier.</summary>
    public static ParameterFile Parse(string path, string text, IEnumerable<string>? overrides = null)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var root = YamlReader.Read(text, line => Origin.InFile(path, line, folder));
        if (root.IsNull)
        {
            throw new ParameterException($"{path}: the file is empty; write one 'key: value' on each line");
        }

        var assignments = (overrides ?? []).Select(Assignment.Parse).ToArray();
        return new ParameterFile(root, assignments);
    }

    /// <summary>
    /// Fills a record. Each public <c>init</c> property is a key, in snake_case, and is checked against its
    /// <c>required</c> modifier and its Range, MinLength and MaxLength attributes.
    /// </summary>
    /// <exception cref="ParameterException">A key or a value does not fit.</exception>
    public T Bind<T>()
        where T : class
    {
        var shape = RecordShape.Of(typeof(T));
        merged = Merge(shape);
        return (T)shape.Bind(merged, key: "", fallback: null)!;
    }

    /// <summary>Whether the file or an override gives the key a value other than null.</summary>
    public bool Has(params IReadOnlyList<string> keyPath)
    {
        var (node, isExact) = Nearest(keyPath);
        return isExact && !node.IsNull;
    }

    /// <summary>An error located at the key or, if that was not given, at its nearest parent.</summary>
    /// <param name="keyPath">One element per level. A list's items are "0", "1" and so on.</param>
    public ParameterException Error(IReadOnlyList<string> keyPath, string message) =>
        Nearest(keyPath).Node.Origin.Error(string.Join('.', keyPath), message);

    private Node Merge(Shape? shape)
    {
        var root = written;
        foreach (var assignment in overrides)
        {
            root = assignment.ApplyTo(root, shape);
        }

        return root;
    }

    private (Node Node, bool Exact) Nearest(IReadOnlyList<string> keyPath)
    {
        var node = Merged;
        foreach (var key in keyPath)
        {
            var child = node switch
            {
                MapNode map => map.Entries.GetValueOrDefault(key),
                ListNode list when int.TryParse(key, CultureInfo.InvariantCulture, out var index) =>
                    list.Items.ElementAtOrDefault(index),
                _ => null,
            };
            if (child is null)
            {
                return (node, Exact: false);
            }

            node = child;
        }

        return (node, Exact: true);
    }
}

/// <summary>A mistake in a parameter file or an override. The message is complete, and needs no stack trace.</summary>
public sealed class ParameterException(string message) : Exception(message);
