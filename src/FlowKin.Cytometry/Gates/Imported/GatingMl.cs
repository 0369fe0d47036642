using System.Xml.Linq;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Cytometry.Gates;

/// <summary>
/// The gates of a Gating-ML 2.0 file (Spidlen et al. 2015), for one data set. Their limits are positions on their scales.
/// </summary>
internal sealed class GatingMl(XElement root, FcsMetadata file)
{
    public IReadOnlyList<Population> Populations()
    {
        List<Population> populations = [];
        foreach (
            var gate in root.Elements().Where(element => element.Kind().EndsWith("Gate", StringComparison.Ordinal))
        )
        {
            var isQuadrants = gate.Kind() == "QuadrantGate";
            foreach (var part in isQuadrants ? gate.Children("Quadrant") : [gate])
            {
                var id = part.Text("id") ?? "";
                Selection Read() => isQuadrants ? QuadrantOf(gate, part) : SelectionOf(gate);
                populations.Add(new Population(id, Path: id, gate.Text("parent_id"), Read));
            }
        }

        var byKey = populations.ToLookup(population => population.Key);
        return populations.ConvertAll(population => population with { Path = PathOf(population, byKey) });
    }

    private static string PathOf(Population population, ILookup<string, Population> byKey)
    {
        List<string> names = [population.Key];
        var parent = population.ParentKey;
        while (
            parent is not null && names.Count <= GateXml.MostDepth && !names.Contains(parent, StringComparer.Ordinal)
        )
        {
            names.Insert(0, parent);
            parent = byKey[parent].FirstOrDefault()?.ParentKey;
        }

        return string.Join('/', names);
    }

    private static EllipsoidRegion EllipsoidOf(XElement gate, int dimensions)
    {
        var mean = gate.RequiredChild("mean").Values();
        double[][] rows = [.. gate.RequiredChild("covarianceMatrix").Children("row").Select(GateXml.Values)];
        CytometryException.Require(
            mean.Length == dimensions
                && rows.Length == dimensions
                && Array.TrueForAll(rows, row => row.Length == dimensions),
            "its mean or covariance does not match its dimensions"
        );
        var precision = CreateMatrix.DenseOfRowArrays(rows).Inverse();
        CytometryException.Require(precision.Enumerate().All(double.IsFinite), "its covariance is singular");
        return new EllipsoidRegion(mean, precision, gate.RequiredChild("distanceSquare").RequiredNumber("value"));
    }

    private static BooleanSelection BooleanOf(XElement gate)
    {
        var operation = gate.Child("and") ?? gate.Child("or") ?? gate.RequiredChild("not");
        var negates = operation.Kind() == "not";
        Operand OperandOf(XElement reference) =>
            new(reference.RequiredText("ref"), IsComplement: reference.IsSet("use-as-complement") != negates);

        Operand[] operands = [.. operation.Children("gateReference").Select(OperandOf)];
        CytometryException.Require(operands.Length > 0, "it refers to no gate");
        return new BooleanSelection(operands, NeedsAll: operation.Kind() != "or");
    }

    private static GateScale ScaleOf(XElement transformation)
    {
        var formula = transformation.Elements().LastOrDefault(child => child.Kind() != "custom_info")
            ?? throw new CytometryException("its transformation is empty");
        double Setting(string letter) => formula.RequiredNumber(letter);

        var scale = formula.Kind() switch
        {
            "flin" => GateScale.Linear(bottom: -Setting("A"), top: Setting("T")),
            "flog" => GateScale.Log(Setting("T"), Setting("M")),
            "fasinh" => GateScale.Arcsinh(Setting("T"), Setting("M"), Setting("A")),
            "logicle" => GateScale.Logicle(Setting("T"), Setting("W"), Setting("M"), Setting("A")),
            "hyperlog" => GateScale.Hyperlog(Setting("T"), Setting("W"), Setting("M"), Setting("A")),
            var other => throw new CytometryException($"its scale, {other}, is not served"),
        };
        return scale.Within(
            transformation.Number("boundMin") ?? double.NegativeInfinity,
            transformation.Number("boundMax") ?? double.PositiveInfinity
        );
    }

    private static string[] NamesIn(XElement list) =>
        [.. list.Children("fcs-dimension").Select(dimension => dimension.RequiredText("name"))];

    private Selection SelectionOf(XElement gate)
    {
        if (gate.Kind() == "BooleanGate")
        {
            return BooleanOf(gate);
        }

        XElement[] axes = [.. gate.Children("dimension")];
        Region region = gate.Kind() switch
        {
            "RectangleGate" => new BoxRegion([.. axes.Select(axis => (axis.Number("min"), axis.Number("max")))]),
            "PolygonGate" => PolygonRegion.Through(gate.Children("vertex").Select(GateXml.Corner), axes.Length),
            "EllipsoidGate" => EllipsoidOf(gate, axes.Length),
            var other => throw new CytometryException($"its kind, {other}, is not served"),
        };
        CytometryException.Require(axes.Length > 0, "it has no dimension");
        return new ShapeSelection(Array.ConvertAll(axes, DimensionOf), region);
    }

    /// <summary>Along each divider that it names, it is the stretch between two cuts that holds its location.</summary>
    private ShapeSelection QuadrantOf(XElement gate, XElement quadrant)
    {
        List<Dimension> dimensions = [];
        List<(double?, double?)> sides = [];
        foreach (var position in quadrant.Children("position"))
        {
            var divider = Referred(gate, "divider", position.RequiredText("divider_ref"));
            var location = position.RequiredNumber("location");
            double?[] cuts = [.. divider.Children("value").Select(cut => GateXml.NumberIn(cut.Value))];
            dimensions.Add(DimensionOf(divider));
            sides.Add((cuts.Where(cut => cut <= location).Max(), cuts.Where(cut => cut > location).Min()));
        }

        return new ShapeSelection(dimensions, new BoxRegion(sides));
    }

    private Dimension DimensionOf(XElement axis)
    {
        var compensation = axis.Text("compensation-ref") ?? "uncompensated";
        var dimension = axis.Child("new-dimension") is { } ratio
            ? RatioOf(Referred(root, "transformation", ratio.RequiredText("transformation-ref")), compensation)
            : Compensated(axis.RequiredChild("fcs-dimension").RequiredText("name"), compensation);
        return axis.Text("transformation-ref") is { } scale
            ? dimension with
            {
                Scale = ScaleOf(Referred(root, "transformation", scale)),
            }
            : dimension;
    }

    /// <summary>A·(x − B)/(y − C).</summary>
    private Dimension RatioOf(XElement transformation, string compensation)
    {
        var ratio = transformation.RequiredChild("fratio");
        if (Array.ConvertAll(NamesIn(ratio), name => Compensated(name, compensation)) is not [var above, var below])
        {
            throw new CytometryException("its ratio has not two channels");
        }

        var factor = ratio.RequiredNumber("A");
        var offsetAbove = ratio.RequiredNumber("B");
        var offsetBelow = ratio.RequiredNumber("C");
        var least = transformation.Number("boundMin") ?? double.NegativeInfinity;
        var most = transformation.Number("boundMax") ?? double.PositiveInfinity;
        double Ratio(double x, double y) =>
            Math.Min(Math.Max(factor * (x - offsetAbove) / (y - offsetBelow), least), most);

        return new Dimension([.. above.Channels, .. below.Channels], events =>
            [.. above.Read(events).Zip(below.Read(events), Ratio)]
        );
    }

    private Dimension Compensated(string name, string compensation)
    {
        if (compensation is "uncompensated" or "FCS")
        {
            var channel = Dimension.RequiredChannel(file, name);
            return compensation == "FCS" ? Dimension.AsFileCompensates(channel, file) : Dimension.Of(channel);
        }

        var matrix = Referred(root, "spectrumMatrix", compensation);
        var dyes = NamesIn(matrix.RequiredChild("fluorochromes"));
        var detectors = NamesIn(matrix.RequiredChild("detectors"));
        var dye = Array.IndexOf(dyes, name);
        if (dye < 0 && dyes.Length == detectors.Length)
        {
            dye = Array.IndexOf(detectors, name);
        }

        double[][] spectra = [.. matrix.Children("spectrum").Select(GateXml.Values)];
        var spillover = new Compensation(detectors, spectra, matrix.IsSet("matrix-inverted-already"));
        return dye < 0 ? Dimension.Of(Dimension.RequiredChannel(file, name)) : spillover.Unmixed(dye, file);
    }

    private static XElement Referred(XElement parent, string kind, string id) =>
        parent.Children(kind).FirstOrDefault(element => element.Text("id") == id)
        ?? throw new CytometryException($"it refers to the {kind} '{id}', which is missing");
}
