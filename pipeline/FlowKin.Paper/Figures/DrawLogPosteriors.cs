using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Figures;

internal sealed record DrawLogPosteriors(StoredChain Abc, StoredChain Chain) : DrawFigure
{
    private const int MostShown = 2000;

    protected override Figure Draw(TaskContext context)
    {
        Panel Of(StoredChain chain, string title, Colour colour)
        {
            var trace = chain.LogPosterior(context);
            var best = trace.Max();
            int[] steps =
            [
                .. Enumerable.Range(0, trace.Length).Where(step => step % ((trace.Length / MostShown) + 1) == 0),
            ];
            var line = new Line(
                title,
                [.. steps.Select(step => (double)step)],
                [.. steps.Select(step => trace[step] - best)]
            )
            {
                Colour = colour,
                Thickness = 0.5,
            };
            return new(
                title,
                new Axis("draw") { Maximum = trace.Length },
                new Axis("log-posterior less its maximum", "nats") { Maximum = 0 },
                [line]
            );
        }

        return new(
            "log_posteriors",
            "Log-posterior traces",
            "ABC estimates its likelihood afresh at every step, and the noise swamps any real difference. Note the two scales. The flow's chain is shown after its warm-up.",
            [Of(Abc, "ABC", Colour.Vermilion), Of(Chain, "flow", Colour.DeepBlue).At(0, 1)]
        )
        {
            Height = 270,
        };
    }
}
