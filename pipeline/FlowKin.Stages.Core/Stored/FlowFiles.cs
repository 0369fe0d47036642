using FlowKin.Engine;
using FlowKin.Flows;

namespace FlowKin.Stages.Stored;

/// <summary>A flow in the store: NAME.parquet has one row for each weight, and NAME.json the scales around the network.</summary>
internal static class FlowFiles
{
    public static void Write(TaskContext context, string name, Flow flow)
    {
        var weights = flow
            .Layers.SelectMany(
                (layer, depth) =>
                    layer.Weights.Select(
                        (value, index) => (depth, Row: index / layer.Outputs, Column: index % layer.Outputs, value)
                    )
            )
            .ToArray();
        context.WriteTable(
            name,
            new Table()
                .With("layer", weights.Select(weight => weight.depth))
                .With("input", weights.Select(weight => weight.Row))
                .With("output", weights.Select(weight => weight.Column))
                .With("weight", weights.Select(weight => weight.value))
        );
        context.WriteJson(name, new Frame(flow.Scale, flow.FeatureCentres, flow.FeatureSpreads));
    }

    public static Flow Read(Artifact artifact, string name)
    {
        var (frame, table) = (artifact.ReadJson<Frame>(name), artifact.ReadTable(name));
        var (depths, outputs, values) = (
            table.Column<int>("layer"),
            table.Column<int>("output"),
            table.Column<float>("weight")
        );
        var layers = Enumerable
            .Range(0, table.RowCount)
            .GroupBy(row => depths[row])
            .Select(rows =>
            {
                var width = rows.Max(row => outputs[row]) + 1;
                return new Layer((rows.Count() / width) - 1, width, [.. rows.Select(row => values[row])]);
            });
        return new Flow(frame.Scale, frame.FeatureCentres, frame.FeatureSpreads, [.. layers]);
    }

    private sealed record Frame(IntensityScale Scale, double[] FeatureCentres, double[] FeatureSpreads);
}
