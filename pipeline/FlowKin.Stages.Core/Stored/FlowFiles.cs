using FlowKin.Engine;
using FlowKin.Flows;

namespace FlowKin.Stages.Stored;

/// <summary>
/// A flow in the store: NAME.parquet has one row for each weight, and NAME.json the scales around the network.
/// </summary>
internal static class FlowFiles
{
    public static void Write(TaskContext context, string name, Flow flow)
    {
        List<Weight> weights = [];
        foreach (var (depth, layer) in flow.Layers.Index())
        {
            foreach (var (index, value) in layer.Weights.Index())
            {
                weights.Add(
                    new Weight(Layer: depth, Input: index / layer.Outputs, Output: index % layer.Outputs, value)
                );
            }
        }

        var table = new Table()
            .With("layer", weights.Select(weight => weight.Layer))
            .With("input", weights.Select(weight => weight.Input))
            .With("output", weights.Select(weight => weight.Output))
            .With("weight", weights.Select(weight => weight.Value));
        context.WriteTable(name, table);
        context.WriteJson(name, new Frame(flow.Scale, flow.FeatureCentres, flow.FeatureSpreads));
    }

    public static Flow Read(Artifact artifact, string name)
    {
        var frame = artifact.ReadJson<Frame>(name);
        var table = artifact.ReadTable(name);
        var depths = table.Column<int>("layer");
        var outputs = table.Column<int>("output");
        var values = table.Column<float>("weight");

        List<Layer> layers = [];
        foreach (var rows in Enumerable.Range(0, table.RowCount).GroupBy(row => depths[row]))
        {
            var width = rows.Max(row => outputs[row]) + 1;

            // Each output has a weight for every input, and a bias.
            var inputs = (rows.Count() / width) - 1;
            layers.Add(new Layer(inputs, Outputs: width, [.. rows.Select(row => values[row])]));
        }

        return new Flow(frame.Scale, frame.FeatureCentres, frame.FeatureSpreads, [.. layers]);
    }

    private readonly record struct Weight(int Layer, int Input, int Output, float Value);

    private sealed record Frame(IntensityScale Scale, double[] FeatureCentres, double[] FeatureSpreads);
}
