using FlowKin.Configuration.Shapes;
using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration;

/// <summary>One --set KEY=VALUE.</summary>
internal sealed record Assignment(string[] Parts, string Value, Origin Origin)
{
    public static Assignment Parse(string text)
    {
        var sides = text.Split('=', 2, StringSplitOptions.TrimEntries);
        var parts = sides[0].Split('.');
        var origin = Origin.InOption(text, sides[0]);
        if (sides.Length < 2 || parts.Contains(""))
        {
            throw origin.Error(
                key: "",
                "not an assignment; write KEY=VALUE, with dots between nested keys, as in section.key=1"
            );
        }

        if (parts.Length > YamlReader.MaxDepth)
        {
            throw origin.Error(key: "", $"the key has too many parts; the limit is {YamlReader.MaxDepth}");
        }

        return new Assignment(parts, Value: sides[1], origin);
    }

    public Node ApplyTo(Node root, Shape? shape) => root is MapNode ? Apply(root, shape, Parts) : root;

    private Node Apply(Node? node, Shape? shape, string[] parts)
    {
        if (parts.Length == 0)
        {
            return ReadValue(shape);
        }

        var map = node as MapNode ?? new MapNode(Origin, new OrderedDictionary<string, Node>()) { IsPatch = true };
        var length = shape is RecordShape ? 1 : LengthOfName(map, (shape as MapShape)?.Element, parts);
        var key = string.Join('.', parts[..length]);
        var child = Apply(map.Entries.GetValueOrDefault(key), shape?.Child(key), parts[length..]);
        var entries = new OrderedDictionary<string, Node>(map.Entries) { [key] = child };
        if (child.IsNull && shape is MapShape && map.Entries.ContainsKey(key))
        {
            entries.Remove(key);
        }

        return map with
        {
            Entries = entries,
        };
    }

    /// <summary>How many parts make up the name of an entry, which may itself hold dots, as dose_15.3 does.</summary>
    private int LengthOfName(MapNode map, Shape? element, string[] parts)
    {
        var lengths = Enumerable.Range(1, parts.Length).ToArray();

        // Zero if the parts begin with the name of no entry.
        var longestExisting = lengths.LastOrDefault(length =>
            map.Entries.ContainsKey(string.Join('.', parts[..length]))
        );
        if (element is null)
        {
            return Math.Max(longestExisting, 1);
        }

        if (element is not (RecordShape or MapShape))
        {
            return parts.Length;
        }

        // The name ends where one of the entry's keys follows.
        for (var length = Math.Max(longestExisting, 1); length < parts.Length; length++)
        {
            if (element.Child(parts[length]) is not null)
            {
                return length;
            }
        }

        // Unless the value is a whole entry, the last part is a misspelt key, which binding will report.
        var isWholeEntry = Value is "" or "null" or "~" or ['{', ..];
        return isWholeEntry ? parts.Length : Math.Max(parts.Length - 1, 1);
    }

    private Node ReadValue(Shape? shape)
    {
        // Where text is expected it is taken whole: YAML would cut the folder "plate #2" short at the comment.
        var isQuoted = Value is ['"' or '\'', ..];
        if (shape is TextShape && !isQuoted)
        {
            return new ScalarNode(Origin, Value, IsPlain: true);
        }

        return YamlReader.Read(Value, originOfLine: _ => Origin);
    }
}
