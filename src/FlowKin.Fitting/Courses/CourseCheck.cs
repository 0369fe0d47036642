using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Courses;

/// <summary>One sample beside fresh simulations at the best fit.</summary>
/// <param name="FlowError">From those simulations to the likelihood, in nats a cell.</param>
/// <param name="Brightness">Its fitted factor.</param>
/// <param name="Simulated">Evenly spaced quantiles, with that factor.</param>
internal sealed record SampleCheck(
    double Ks,
    double FlowError,
    double FlowErrorNoise,
    double Brightness,
    double[] Simulated
);

/// <summary>Holds the chosen story against its simulator at every sampled time, and finds how far to widen it.</summary>
internal sealed record CourseCheck(
    IReadOnlyList<SampleCheck> Samples,
    Widening Widening,
    double DimStrays,
    double BrightStrays
)
{
    private const int SimulatedCells = 60_000,
        ShownCells = 2000;

    public static CourseCheck Run(Course course, StoryFit chosen, ulong seed, Workshop workshop)
    {
        var (posterior, misfit) = (course.PosteriorOf(chosen.Story), chosen.Fit.Widening.Misfit);
        var fits = posterior.Likelihood().Fits(chosen.Best, misfit);
        var checks = workshop.Map(fits.Count, index =>
        {
            var (sample, brightness) = (course.Samples[index], Math.Exp(fits[index].LogBrightness));
            var simulated = Readings(
                posterior.Model,
                chosen.Best,
                sample,
                sample.Hour,
                brightness,
                SimulatedCells,
                Rng.ForPiece(seed, index)
            );
            var freedom = sample.Cells.Counts.Length - 1.0;
            var error =
                Flows.FlowError.Divergence(sample.Cells.Bins.Tally(simulated), fits[index].Masses)
                - (freedom / 2 / simulated.Length);
            return new SampleCheck(
                Distance.Between(sample.Cells.SortedCells, simulated).Ks,
                error,
                Math.Sqrt(freedom / 2) / simulated.Length,
                brightness,
                simulated.Spaced(ShownCells)
            );
        });
        var flow =
            course.Samples.Zip(checks, (sample, check) => check.FlowError * sample.Cells.SortedCells.Length).Sum()
            / course.Cells;
        var typical = course.Samples[course.Samples.Count / 2].Cells;
        var steady = typical with { Simulator = typical.Simulator with { Model = posterior.Model.Steady } };
        var widening = new Widening(
            misfit,
            Widening.OfFlowError(flow, course.Cells, chosen.Best.Length),
            course.Samples.Sum(sample => OfControl(sample.Cells))
        )
        {
            Shape = Widening.OfShape(steady, chosen.Best),
        };
        return new(checks, widening, fits.Average(fit => fit.Strays.Dim), fits.Average(fit => fit.Strays.Bright));
    }

    /// <summary>In rising order, as that sample's detector would read them.</summary>
    public static double[] Readings(
        CourseModel model,
        double[] parameters,
        CourseSample sample,
        double hour,
        double brightness,
        int count,
        Rng random
    )
    {
        var cells = Array.ConvertAll(model.ExpectedProteins(parameters, hour, count, random), cell =>
            brightness * cell
        );
        sample.Cells.Simulator.Detector.Read(cells, random);
        Array.Sort(cells);
        return sample.Cells.Simulator.Readings == Fitting.Readings.Positive
            ? Array.FindAll(cells, cell => cell > 0)
            : cells;
    }

    /// <summary>As <see cref="ControlError"/>, with the autofluorescence's share of the width standing in for that of the score.</summary>
    private static double OfControl(Condition sample)
    {
        var width =
            (
                SortedArrayStatistics.Quantile(sample.SortedCells, 0.84)
                - SortedArrayStatistics.Quantile(sample.SortedCells, 0.16)
            ) / 2;
        return Math.Min(Math.Pow(sample.Simulator.Detector.Background!.Width / width, 2), 1)
                * sample.SortedCells.Length
                / sample.ControlCells
            ?? 0;
    }
}
