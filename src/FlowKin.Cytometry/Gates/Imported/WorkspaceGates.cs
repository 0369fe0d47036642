using System.Xml.Linq;

namespace FlowKin.Cytometry.Gates;

/// <summary>
/// One sample's gates in a FlowJo 10 workspace. Limits and corners are linear values, but a polygon's sides are straight
/// on the sample's display. An ellipse is given in the display's 256 steps.
/// </summary>
internal sealed class WorkspaceGates(XElement sample, FcsMetadata file)
{
    private const double DisplaySteps = 256;

    public IReadOnlyList<Population> Populations() => [.. Below(sample.Child("SampleNode"), parent: null)];

    private static BooleanSelection BooleanOf(XElement node)
    {
        var negates = node.Kind() == "NotNode";
        var paths = node.Child("Dependents").Children("Dependent").Select(dependent => dependent.RequiredText("name"));
        Operand[] operands = [.. paths.Select(path => new Operand(path.TrimStart('/'), IsComplement: negates))];
        CytometryException.Require(operands.Length > 0, "it refers to no population");
        return new BooleanSelection(operands, NeedsAll: node.Kind() != "OrNode");
    }

    /// <summary>The outline's four points are the ends of its two axes.</summary>
    private static EllipseRegion EllipseOf(XElement gate, int dimensions)
    {
        Point[] PointsIn(string list)
        {
            var inSteps = gate.RequiredChild(list).Children("vertex").Select(GateXml.Corner);
            return [.. inSteps.Select(point => new Point(point.X / DisplaySteps, point.Y / DisplaySteps))];
        }

        var foci = PointsIn("foci");
        var outline = PointsIn("edge");
        CytometryException.Require(
            dimensions == 2 && foci.Length == 2 && outline.Length == 4,
            "an ellipse needs two channels, two foci and four points on its edge"
        );
        var longAxis = outline.Max(from => outline.Max(to => EllipseRegion.Distance(from, to)));
        return new EllipseRegion(foci[0], foci[1], longAxis);
    }

    /// <summary>Events beyond an end of some displays are shown at that end, so a limit there leaves the side open.</summary>
    private static (double? Min, double? Max) SideOf(XElement axis, GateScale scale)
    {
        var min = axis.Number("min");
        var max = axis.Number("max");
        bool IsAtTheEnd(double? limit, double end) =>
            limit is { } value && scale.PositionOf(value) == scale.PositionOf(end);

        return (IsAtTheEnd(min, double.MinValue) ? null : min, IsAtTheEnd(max, double.MaxValue) ? null : max);
    }

    private IEnumerable<Population> Below(XElement? node, string? parent)
    {
        foreach (var child in node.Child("Subpopulations")?.Elements() ?? [])
        {
            if (child.Kind() == "Statistic" || child.Text("name") is not { } name)
            {
                continue;
            }

            var path = parent is null ? name : $"{parent}/{name}";
            var hasCount = int.TryParse(
                child.Text("count"),
                System.Globalization.CultureInfo.InvariantCulture,
                out var count
            );
            yield return new Population(path, path, parent, () => SelectionOf(child))
            {
                StoredCount = hasCount && count >= 0 ? count : null,
            };
            foreach (var descendant in Below(child, path))
            {
                yield return descendant;
            }
        }
    }

    private Selection SelectionOf(XElement node)
    {
        if (node.Kind() is "AndNode" or "OrNode" or "NotNode")
        {
            return BooleanOf(node);
        }

        var gate = node.Child("Gate")?.Elements().FirstOrDefault()
            ?? throw new CytometryException($"its kind, a {node.Kind()} that has no gate, is not served");
        CytometryException.Require(
            gate.Kind() is "RectangleGate" or "PolygonGate" or "EllipsoidGate",
            $"its kind, {gate.Kind()}, is not served"
        );
        XElement[] axes = [.. gate.Children("dimension")];
        CytometryException.Require(axes.Length > 0, "it has no dimension");
        var dimensions = Array.ConvertAll(axes, axis =>
            DimensionOf(axis.RequiredChild("fcs-dimension").RequiredText("name"))
        );
        var isOutside = gate.Text("eventsInside") == "0";
        if (gate.Kind() == "RectangleGate")
        {
            var box = new BoxRegion([.. axes.Zip(dimensions, (axis, dimension) => SideOf(axis, dimension.Scale))]);
            return new ShapeSelection(
                Array.ConvertAll(dimensions, dimension => dimension with { Scale = GateScale.Plain }),
                box,
                isOutside
            );
        }

        Point OnDisplay(Point corner) =>
            new(dimensions[0].Scale.PositionOf(corner.X), dimensions[^1].Scale.PositionOf(corner.Y));
        Region region =
            gate.Kind() == "PolygonGate"
                ? PolygonRegion.Through(gate.Children("vertex").Select(GateXml.Corner).Select(OnDisplay), axes.Length)
                : EllipseOf(gate, axes.Length);
        return new ShapeSelection(dimensions, region, isOutside);
    }

    private Dimension DimensionOf(string name)
    {
        var dimension = Compensated(name) ?? Dimension.Of(Dimension.RequiredChannel(file, name));
        var channel = dimension.Channels[0];
        var display = DisplayOf(name) ?? DisplayOf(channel.Name);

        // On a linear axis, values are multiplied by its gain. For time, that turns ticks into seconds.
        var gain = display?.Kind() == "linear" ? display.Number("gain") ?? 1 : 1;
        var read = dimension.Read;
        if (channel == file.TimeChannel)
        {
            read = gain == 1 ? events => events.AsShown(channel).Values : events => events.Stored(channel);
        }

        return new Dimension(dimension.Channels, events => Array.ConvertAll(read(events), value => gain * value))
        {
            Scale = display is null
                ? GateScale.Linear(bottom: 0, Math.Max(channel.Scale(channel.Range), 1))
                : ScaleOf(display),
        };
    }

    private XElement? DisplayOf(string name) =>
        sample
            .Child("Transformations")
            ?.Elements()
            .FirstOrDefault(display => display.Child("parameter").Text("name") == name);

    private static GateScale ScaleOf(XElement display)
    {
        double Setting(string name) => display.RequiredNumber(name);
        GateScale Log(double bottom, double decades) =>
            GateScale.Log(top: bottom * Math.Pow(10, decades), decades).Within(0, double.PositiveInfinity);

        return display.Kind() switch
        {
            "linear" => GateScale.Linear(Setting("minRange"), Setting("maxRange")),
            "log" => Log(Setting("offset"), Setting("decades")),
            "fasinh" => GateScale.Arcsinh(Setting("T"), Setting("M"), Setting("A")),
            "logicle" => GateScale.Logicle(Setting("T"), Setting("W"), Setting("M"), Setting("A")),
            "hyperlog" => GateScale.Hyperlog(Setting("T"), Setting("W"), Setting("M"), Setting("A")),
            "biex" => GateScale.Biexponential(Setting("maxRange"), Setting("pos"), Setting("neg"), Setting("width")),
            var other => throw new CytometryException($"its scale, {other}, is not served"),
        };
    }

    /// <summary>Null unless the name is that of a compensated channel, such as Comp-FITC-A.</summary>
    private Dimension? Compensated(string name)
    {
        const string UsualPrefix = "Comp-";
        if (sample.Child("spilloverMatrix") is not { } matrix)
        {
            var isLeftToTheFile =
                name.StartsWith(UsualPrefix, StringComparison.Ordinal) && Dimension.ChannelIn(file, name) is null;
            var channel = isLeftToTheFile ? Dimension.ChannelIn(file, name[UsualPrefix.Length..]) : null;
            return channel is not null && file.Spillover?.Channels.Contains(channel) == true
                ? Dimension.AsFileCompensates(channel, file)
                : null;
        }

        XElement[] rows = [.. matrix.Children("spillover")];
        var prefix = matrix.Text("prefix") ?? UsualPrefix;
        var dye = Array.FindIndex(rows, row => prefix + row.Text("parameter") + matrix.Text("suffix") == name);
        if (dye < 0)
        {
            return null;
        }

        var weighting = matrix.Text("weightOptAlgorithmType");
        CytometryException.Require(
            !matrix.IsSet("spectral") || weighting is null or "" or "OLS",
            $"its kind of unmixing, {weighting}, is not served"
        );
        string[] listed =
        [
            .. rows[0].Children("coefficient").Select(coefficient => coefficient.RequiredText("parameter")),
        ];
        string[] detectors = [.. rows.Select(row => row.RequiredText("parameter")).Intersect(listed).Union(listed)];
        double[] SpectrumOf(XElement row) =>
            Array.ConvertAll(detectors, detector =>
                row.Children("coefficient")
                    .FirstOrDefault(coefficient => coefficient.Text("parameter") == detector)
                    ?.RequiredNumber("value")
                ?? 0
            );

        return new Compensation(detectors, Array.ConvertAll(rows, SpectrumOf)).Unmixed(dye, file);
    }
}
