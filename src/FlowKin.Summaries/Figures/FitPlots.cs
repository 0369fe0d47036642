using FlowKin.Flows;
using FlowKin.Numerics;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Summaries.Figures;

/// <summary>A condition's cells and its fit, in the units of the day on which it was measured.</summary>
/// <param name="Gain">The instrument's, on that day.</param>
internal sealed record FittedReadings(
    string Name,
    double Gain,
    double[] Cells,
    double[] Simulated,
    Func<double, double> Cdf,
    double Ks
);

/// <summary>A condition's cells, and those simulated from the gene and from its best rival.</summary>
/// <param name="Gain">The instrument's, on the day on which it was measured.</param>
internal sealed record ExplainedReadings(
    string Name,
    string Verdict,
    double Gain,
    double[] Cells,
    double[] Gene,
    double[] Rival
);

/// <summary>Data against fits. Conditions from different days are shown in the units of the first.</summary>
internal static class FitPlots
{
    /// <param name="cells">In rising order, as are the simulated readings.</param>
    public static FittedReadings Readings(
        string name,
        double gain,
        double[] cells,
        double[] simulated,
        Func<double, double> cdf
    ) => new(name, gain, cells, simulated, cdf, KolmogorovSmirnov.DistanceFromMeasured(cells, simulated));

    /// <param name="control">Empty if there is none.</param>
    public static ExperimentFit Fit(
        string channel,
        IntensityScale scale,
        IReadOnlyList<double> control,
        IReadOnlyList<FittedReadings> conditions,
        bool isExactLaw
    )
    {
        List<ConditionFit> fits = [];
        foreach (var condition in conditions)
        {
            var factor = conditions[0].Gain / condition.Gain;
            var fit = new ConditionFit(
                condition.Name,
                Cells: Scaled(condition.Cells, factor),
                Simulated: Scaled(condition.Simulated, factor),
                FlowCdf: intensity => condition.Cdf(intensity / factor),
                condition.Ks
            );
            fits.Add(fit);
        }

        return new ExperimentFit(Axes.Of(channel, scale), control, fits)
        {
            Likelihood = isExactLaw ? "exact law" : "flow",
        };
    }

    public static Figure Answer(
        string channel,
        IntensityScale scale,
        string gene,
        IReadOnlyList<ExplainedReadings> conditions,
        bool dividedBySize
    )
    {
        List<ExplainedCells> explained = [];
        foreach (var condition in conditions)
        {
            var factor = conditions[0].Gain / condition.Gain;
            var cells = new ExplainedCells(
                condition.Name,
                condition.Verdict,
                Cells: Scaled(condition.Cells, factor),
                Gene: Scaled(condition.Gene, factor),
                Rival: Scaled(condition.Rival, factor)
            );
            explained.Add(cells);
        }

        var title = dividedBySize ? $"{channel} at mean size" : channel;
        return AnswerFigure.From(Axes.Of(title, scale), $"{gene} gene", explained);
    }

    private static double[] Scaled(double[] readings, double factor) =>
        Array.ConvertAll(readings, reading => reading * factor);
}
