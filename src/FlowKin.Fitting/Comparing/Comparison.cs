using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Comparing;

/// <summary>Fits every candidate to one condition by itself, and comes to the verdict.</summary>
internal sealed class Comparison(Course course, ulong seed, Workshop workshop)
{
    private readonly GeneModel _gene = course.Hypotheses.Gene;

    /// <param name="controls">
    /// For each sample, the control's readings in its units, in rising order. Null without one.
    /// </param>
    public Verdict Run(IReadOnlyList<double[]>? controls)
    {
        try
        {
            var searches = new CandidateSurvey(course, seed, workshop).Run();
            var misfit = searches.MinBy(search => search.SumOfSquares)!.Alone.Dispersion;
            var fits = workshop.Map(searches.Count, index =>
                course.IsTube ? searches[index].Alone : searches[index].Judge(misfit)
            );
            var allowsVariation = _gene.Culture.Differences.KnownVariation is not 0;
            var verdict = new VerdictRule(fits, allowsVariation, course.Choices.ChoosesGene).Decide() with
            {
                Brightness = BrightnessBeside(controls),
            };
            workshop.Progress(0.8);
            return verdict with { Fits = workshop.Map(fits.Length, index => WithWidening(verdict, index)) };
        }
        catch (Exception error) when (NumericalFailure.Is(error))
        {
            return Verdict.Failed(error.Message);
        }
    }

    /// <summary>Adds to a fit's misfit the other terms of its widening. docs/method.md gives each.</summary>
    private Fit WithWidening(Verdict verdict, int index)
    {
        var fit = verdict.Fits[index];
        var random = Rng.ForPiece(~seed, index);
        var posterior = CandidatePosterior.Of(course, fit.Candidate);
        var peak = fit.Peaks[0];
        var control = posterior.Law.ControlErrorAt(peak, random);
        if (index == verdict.Gene && verdict.SpeaksOfBeta())
        {
            fit = fit with { ControlShifts = control.ShiftsOfProduction() };
        }

        if (posterior.Law.MeasuredWidening is { } measured)
        {
            return fit with { Widening = measured };
        }

        var typicalCells = course.Samples[course.Samples.Count / 2].Cells.Under(posterior.Model.Steady);
        var widening = fit.Widening with { Control = control.Own, Shape = Widening.OfShape(typicalCells, peak) };
        fit = course.IsTube ? fit with { Widening = widening } : WithScatter(fit, posterior, widening);
        if (index != verdict.Gene && index != verdict.Chosen)
        {
            return fit;
        }

        var decidesKinetics = verdict.Switching == SwitchingVerdict.Needed;
        var precision = posterior.Widened(fit.Widening.Factor, decidesKinetics).Precision;
        var error = posterior.Law.ErrorAt(peak, precision, random);
        return fit with
        {
            Widening = fit.Widening with
            {
                Flow = Widening.OfFlowError(error.Flow, course.CellCount, peak.Length),
                Law = Widening.OfFlowError(error.Exact, course.CellCount, peak.Length),
            },
            Error = error,
        };
    }

    /// <summary>Wells differ in their rates. What scatter that leaves between the samples widens everything.</summary>
    private static Fit WithScatter(Fit fit, CandidatePosterior unwidened, Widening widening)
    {
        var posterior = unwidened with { Widening = widening.Misfit };
        var slopes = SampleSlopes.At(posterior, fit.Peaks[0]);
        var rates = posterior.Model.RatesOfAWell();
        var spread = 0.0;
        if (rates.Length > 0)
        {
            spread = WellEffects.SpreadOf(slopes, rates, SampleSlopes.InformationOfPrior(posterior));
            slopes = Array.ConvertAll(slopes, new WellEffects(slopes, rates, spread).Shrunk);
        }

        var leftOver = SampleScatter.Of(posterior, slopes).ForIntervals - widening.Misfit;
        return fit with { RateSpread = spread, Widening = widening with { Samples = Math.Max(leftOver, 0) } };
    }

    private Brightness BrightnessBeside(IReadOnlyList<double[]>? controls)
    {
        if (controls is null)
        {
            return Brightness.AboveControl;
        }

        bool[] areFaint =
        [
            .. course.Samples.Zip(controls, (sample, control) =>
                Distance.Above(sample.Cells.SortedCells, control).IsTooFaint()
            ),
        ];
        if (Array.TrueForAll(areFaint, isFaint => isFaint))
        {
            return Brightness.LikeControl;
        }

        return areFaint[0] ? Brightness.StartsLikeControl : Brightness.AboveControl;
    }
}
