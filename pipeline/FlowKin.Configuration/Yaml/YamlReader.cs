using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FlowKin.Configuration.Yaml;

/// <summary>Turns the parser's events into nodes, within limits far above any real parameter file.</summary>
internal sealed class YamlReader
{
    public const int MaxDepth = 32;

    /// <summary>Counts an alias as all that it stands for.</summary>
    private const int MaxValues = 100_000;

    private readonly Dictionary<AnchorName, (Node Node, int Values)> anchors = [];
    private readonly Func<long, Origin> originOfLine;
    private readonly string[] lines;
    private readonly Parser parser;
    private int values;

    private YamlReader(string text, Func<long, Origin> originOfLine)
    {
        this.originOfLine = originOfLine;

        // The parser takes a tab on an otherwise empty line for indentation.
        lines = [.. text.Split('\n').Select(line => line.TrimEnd(' ', '\t'))];
        parser = new Parser(new StringReader(string.Join('\n', lines)));
    }

    public static Node Read(string text, Func<long, Origin> originOfLine)
    {
        var reader = new YamlReader(text, originOfLine);
        try
        {
            return reader.ReadDocument();
        }
        catch (YamlException failure)
        {
            throw reader.SyntaxError(failure.Start.Line, failure.End.Line, failure.Message);
        }
        catch (InvalidOperationException)
        {
            // The scanner gives up in this way on some unclosed brackets.
            var line = reader.parser.Current?.End.Line ?? 1;
            throw reader.SyntaxError(line, line, "A bracket on or after this line is not closed");
        }
    }

    private ParameterException SyntaxError(long firstLine, long lastLine, string reason)
    {
        // The scanner often notices a slip a line late, or blames the key before it.
        var indexAfterError = (int)Math.Min(lastLine, lines.Length);
        var indexOfNextContent = Array.FindIndex(lines, indexAfterError, line => !TypingSlips.IsBlankOrComment(line));
        var firstSuspect = Math.Max(firstLine - 1, 1);
        var lastSuspect = indexOfNextContent < 0 ? lines.Length : indexOfNextContent + 1;
        for (var line = firstSuspect; line <= lastSuspect; line++)
        {
            if (TypingSlips.InBrokenLine(lines[line - 1]) is { } slip)
            {
                return originOfLine(line).Error(key: "", slip);
            }
        }

        var message =
            $"not valid YAML ({reason.TrimEnd('.')}); "
            + "check the indentation, brackets and quotes, and that each key ends in a colon and a space";
        return originOfLine(firstLine).Error(key: "", message);
    }

    private Node ReadDocument()
    {
        Node root = new ScalarNode(originOfLine(1), "", IsPlain: true);
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            var document = ReadNode("", depth: 0);
            parser.Consume<DocumentEnd>();
            if (document.IsNull)
            {
                continue;
            }

            if (!root.IsNull)
            {
                throw OriginOf(start).Error(key: "", "a second YAML document starts here; remove the '---'");
            }

            root = document;
        }

        return root;
    }

    private Node ReadNode(string key, int depth)
    {
        var valuesBefore = values;
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Resolve(alias, key);
        }

        var start = parser.Consume<NodeEvent>();
        Count(1, start);
        if (depth > MaxDepth)
        {
            throw OriginOf(start).Error(key: "", $"nested too deeply; the limit is {MaxDepth} levels");
        }

        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
        {
            throw OriginOf(start)
                .Error(key, $"the tag '{start.Tag}' has no meaning here; put text that starts with '!' in quotes");
        }

        Node node = start switch
        {
            Scalar scalar => ReadScalar(scalar, key),
            MappingStart map => ReadMap(map, key, depth),
            _ => ReadList(start, key, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, values - valuesBefore);
        }

        return node;
    }

    private Node Resolve(AnchorAlias alias, string key)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchored))
        {
            var message =
                $"no complete anchor &{alias.Value} comes before this alias; "
                + "put text that starts with '*' in quotes";
            throw OriginOf(alias).Error(key, message);
        }

        Count(anchored.Values, alias);
        return anchored.Node;
    }

    private ScalarNode ReadScalar(Scalar scalar, string key)
    {
        if (TypingSlips.InScalar(scalar) is { } slip)
        {
            throw OriginOf(scalar).Error(key, slip);
        }

        return new ScalarNode(OriginOf(scalar), scalar.Value, scalar.IsPlainImplicit);
    }

    private ListNode ReadList(NodeEvent start, string key, int depth)
    {
        var items = new List<Node>();
        var firstEvents = new List<ParsingEvent>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            firstEvents.Add(parser.Current!);
            items.Add(ReadNode(key, depth + 1));
        }

        RefuseAmbiguousCommas(firstEvents, key);
        return new ListNode(OriginOf(start), items);
    }

    /// <summary>[1,2,3] is plain enough, but [0,5, 1,5] and [0, 2,079] use the comma in two ways.</summary>
    private void RefuseAmbiguousCommas(List<ParsingEvent> items, string key)
    {
        (ParsingEvent Left, ParsingEvent Right)[] neighbours = [.. items.Zip(items.Skip(1))];
        var someAreSpaced = neighbours.Any(pair => pair.Right.Start.Index > pair.Left.End.Index + 1);
        if (!someAreSpaced)
        {
            return;
        }

        foreach (var (left, right) in neighbours)
        {
            if (TypingSlips.AreJoinedByComma(left, right))
            {
                throw OriginOf(left).Error(key, TypingSlips.Comma((Scalar)left, (Scalar)right));
            }
        }
    }

    private MapNode ReadMap(MappingStart start, string parent, int depth)
    {
        var entries = new OrderedDictionary<string, Node>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var name = ReadKey(start, parent);
            var key = Shapes.Shape.Join(parent, name.Text);
            parser.Accept<ParsingEvent>(out var first);
            var value = ReadNode(key, depth + 1) with { Origin = name.Origin };
            if (parser.Accept<Scalar>(out var next) && TypingSlips.AreJoinedByComma(first, next))
            {
                throw name.Origin.Error(key, TypingSlips.Comma((Scalar)first!, next));
            }

            if (!entries.TryAdd(name.Text, value))
            {
                throw name.Origin.Error(key, $"given twice, first at {entries[name.Text].Origin.Label}; keep one");
            }
        }

        if (entries.Remove("<<", out var inherited))
        {
            Inherit(entries, inherited, parent);
        }

        return new MapNode(OriginOf(start), entries);
    }

    private ScalarNode ReadKey(MappingStart map, string parent)
    {
        if (!parser.TryConsume<Scalar>(out var name) || name.Value.Length == 0)
        {
            var origin = OriginOf(name ?? parser.Current!);
            throw origin.Error(parent, "a key is missing or is not a name; write 'key: value'");
        }

        var line = lines.ElementAtOrDefault((int)name.Start.Line - 1) ?? "";
        if (map.Style == MappingStyle.Block && TypingSlips.IsIndentedWithTab(line))
        {
            throw OriginOf(name).Error(key: "", TypingSlips.Tab);
        }

        return ReadScalar(name, parent);
    }

    /// <summary>YAML's merge key: a map's own entries win, then those of the earlier source.</summary>
    private static void Inherit(OrderedDictionary<string, Node> entries, Node inherited, string key)
    {
        var sources = inherited is ListNode list ? list.Items : [inherited];
        foreach (var source in sources)
        {
            if (source is not MapNode map)
            {
                throw inherited.Origin.Error(key, $"'<<' is given {source.Summary}; it takes an alias of a section");
            }
            foreach (var (name, value) in map.Entries)
            {
                entries.TryAdd(name, value);
            }
        }
    }

    private void Count(int added, ParsingEvent place)
    {
        values += added;
        if (values > MaxValues)
        {
            throw OriginOf(place).Error(key: "", $"too many values, with aliases expanded; the limit is {MaxValues}");
        }
    }

    private Origin OriginOf(ParsingEvent place) => originOfLine(place.Start.Line);
}
