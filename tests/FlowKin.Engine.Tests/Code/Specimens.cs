using System.Text.Json.Serialization;

namespace FlowKin.Engine.Tests.Code;

/// <summary>Code that the fingerprint tests edit. It is read, never run.</summary>
internal static class Specimens
{
    internal sealed record Train : Work
    {
        public override string Stage => "train";

        public override void Run(TaskContext context) =>
            context.ForEach(2, index => context.WriteJson("out", new { Fit = new Fit(Simulator.Step(index)) }));
    }

    internal sealed record Draw : Work
    {
        public override string Stage => "draw";

        public override void Run(TaskContext context) => context.WriteJson("out", Figure.Render());
    }

    internal sealed record Fit([property: JsonPropertyName("loss")] double Loss);

    internal static class Simulator
    {
        private static readonly double[] Weights = [0.25, 0.5, 0.125, 8];

        public static double Step(int index) => Weights[index] * 1.5;
    }

    internal static class Figure
    {
        private static readonly int[] Colours = [11, 22, 33, 44, 55];

        public static double Render() =>
            Colours[typeof(Figure).Assembly.GetManifestResourceStream("template")!.ReadByte()] * 2.5;
    }
}
