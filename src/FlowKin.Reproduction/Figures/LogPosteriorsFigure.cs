using FlowKin.Reporting;

namespace FlowKin.Reproduction;

internal static class LogPosteriorsFigure
{
    private const int MostShown = 2000;
    private const string Caption =
        "ABC estimates its likelihood afresh at every step, and the noise swamps any real difference. "
        + "Note the two scales. The flow's chain is shown after its warm-up.";

    public static Figure From(double[] abcTrace, double[] flowTrace)
    {
        Panel[] panels =
        [
            Trace(abcTrace, "ABC", Colour.Vermilion),
            Trace(flowTrace, "flow", Colour.DeepBlue).At(row: 0, column: 1),
        ];
        return new Figure(Name: "log_posteriors", Title: "Log-posterior traces", Caption, panels) { Height = 270 };
    }

    private static Panel Trace(double[] trace, string title, Colour colour)
    {
        var best = trace.Max();
        var stride = (trace.Length / MostShown) + 1;
        List<double> steps = [];
        List<double> belowBest = [];
        for (var step = 0; step < trace.Length; step += stride)
        {
            steps.Add(step);
            belowBest.Add(trace[step] - best);
        }

        var line = new Line(title, steps, belowBest) { Colour = colour, Thickness = 0.5 };
        return new Panel(
            title,
            X: new Axis("draw") { Maximum = trace.Length },
            Y: new Axis("log-posterior less its maximum", "nats") { Maximum = 0 },
            [line]
        );
    }
}
