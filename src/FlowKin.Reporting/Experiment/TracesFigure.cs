namespace FlowKin.Reporting.Experiment;

/// <summary>Every chain's path through each parameter. Each condition starts a new row.</summary>
public static class TracesFigure
{
    private const int Columns = 3;
    private const int DrawsShown = 250;

    public static Figure From(IReadOnlyList<ParameterTrace> traces)
    {
        var columns = traces.CountBy(trace => trace.Condition).Any(own => own.Value == Columns + 1)
            ? Columns + 1
            : Columns;
        ParameterTrace[][] rows =
        [
            .. traces.GroupBy(trace => trace.Condition).SelectMany(condition => condition.Chunk(columns)),
        ];
        return new(
            "traces",
            "MCMC traces",
            "The kept draws of each chain, thinned for display. Chains that have converged overlap and do not drift, and R-hat is then close to 1; ESS is the effective number of draws.",
            [.. rows.SelectMany((inRow, row) => inRow.Select((trace, column) => Chains(trace).At(row, column)))]
        )
        {
            Width = 240 * columns,
            Height = 165 * Math.Max(rows.Length, 1),
        };
    }

    private static Panel Chains(ParameterTrace trace) =>
        new(
            trace.Condition.Length > 0 ? trace.Condition : "All conditions",
            new Axis("draw") { Maximum = trace.Chains.Select(chain => chain.Count).DefaultIfEmpty().Max() },
            new Axis(trace.Symbol, trace.Unit) { Scale = trace.Scale },
            [.. trace.Chains.Select(Chain)]
        )
        {
            Subtitle = $"R-hat {Numerals.Fixed(trace.Rhat, 3)}, ESS {Numerals.Fixed(trace.Ess, 0)}",
        };

    private static Line Chain(IReadOnlyList<double> draws, int index)
    {
        int[] shown = [.. Thinning.Indices(draws.Count, DrawsShown)];
        return new(
            $"chain {Numerals.Fixed(index + 1, 0)}",
            [.. shown.Select(i => (double)i)],
            [.. shown.Select(i => draws[i])]
        )
        {
            Colour = Colour.Nth(index).WithOpacity(0.75),
            Thickness = 0.6,
        };
    }
}

/// <param name="Condition">Empty for a parameter that all conditions share.</param>
/// <param name="Chains">The kept draws of each chain, in order.</param>
public sealed record ParameterTrace(
    string Condition,
    Label Symbol,
    string Unit,
    IReadOnlyList<IReadOnlyList<double>> Chains,
    double Rhat,
    double Ess
)
{
    public Scale Scale { get; init; } = Scale.Log;
}
