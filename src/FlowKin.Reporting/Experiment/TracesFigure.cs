namespace FlowKin.Reporting.Experiment;

/// <summary>Every chain's path through each parameter. Each condition starts a new row.</summary>
public static class TracesFigure
{
    private const int Columns = 3;
    private const int DrawsShown = 250;

    public static Figure From(IReadOnlyList<ParameterTrace> traces)
    {
        // A condition with one parameter too many gets a wider row, rather than a row for that one alone.
        var conditions = traces.GroupBy(trace => trace.Condition).ToArray();
        bool needsExtraColumn = conditions.Any(condition => condition.Count() == Columns + 1);
        int columns = needsExtraColumn ? Columns + 1 : Columns;

        ParameterTrace[][] rows = [.. conditions.SelectMany(condition => condition.Chunk(columns))];
        List<Panel> panels = [];
        for (int row = 0; row < rows.Length; row++)
        {
            foreach ((int column, ParameterTrace trace) in rows[row].Index())
            {
                panels.Add(TracePanel(trace).At(row, column));
            }
        }

        return new Figure(
            Name: "traces",
            Title: "MCMC traces",
            Caption: "The kept draws of each chain, thinned for display. "
                + "Chains that have converged overlap and do not drift, and R-hat is then close to 1; "
                + "ESS is the effective number of draws.",
            Panels: panels
        )
        {
            Width = 240 * columns,
            Height = 165 * Math.Max(rows.Length, 1),
        };
    }

    private static Panel TracePanel(ParameterTrace trace)
    {
        string title = trace.Condition.Length > 0 ? trace.Condition : "All conditions";
        int longestChain = trace.Chains.Select(chain => chain.Count).DefaultIfEmpty().Max();
        var x = new Axis("draw") { Maximum = longestChain };
        var y = new Axis(trace.Symbol, trace.Unit) { Scale = trace.Scale };
        return new Panel(title, x, y, [.. trace.Chains.Select(Chain)])
        {
            Subtitle = $"R-hat {Numerals.Fixed(trace.Rhat, decimals: 3)}, ESS {Numerals.Fixed(trace.Ess, decimals: 0)}",
        };
    }

    private static Line Chain(IReadOnlyList<double> draws, int index)
    {
        int[] shown = [.. Thinning.Indices(draws.Count, DrawsShown)];
        double[] drawNumbers = [.. shown.Select(i => (double)i)];
        double[] values = [.. shown.Select(i => draws[i])];
        return new Line($"chain {Numerals.Fixed(index + 1, decimals: 0)}", X: drawNumbers, Y: values)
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
