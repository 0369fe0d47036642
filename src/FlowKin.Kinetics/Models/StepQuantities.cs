using FlowKin.Kinetics.Courses;

namespace FlowKin.Kinetics.Models;

/// <summary>What is reported of a course's change. Rates are for the median cell.</summary>
internal static class StepQuantities
{
    private const string After = CourseModel.After;

    public static IEnumerable<DerivedQuantity> Of(CourseModel model)
    {
        var common = OfAnyGene(model).Select(quantity => quantity with { IsCommon = true });
        RateInTime[] ofSwitching =
        [
            new(After + "lambda_act", "the rate of turning on", response => response.After.Switching.Activation),
            new(After + "lambda_ina", "the rate of turning off", response => response.After.Switching.Inactivation),
            .. model.Steady.RatesInTime,
        ];
        return model.Steady.Switches ? common.Concat(ofSwitching.Select(rate => PerHour(model, rate))) : common;
    }

    private static IEnumerable<DerivedQuantity> OfAnyGene(CourseModel model)
    {
        yield return new(CourseModel.Delay, "the delay", Dimension.Time, at =>
            model.DelaysAt(at.Parameters).OfTreatment
        );
        if (model.HasWashoutDelay)
        {
            yield return new(CourseModel.WashoutDelay, "the wash-out's delay", Dimension.Time, at =>
                model.DelaysAt(at.Parameters).OfWashout
            );
        }

        yield return new(CourseShape.ResponseVariation.Name, "the response's variation", Dimension.Number, at =>
            model.ResponseAt(at.Parameters).Variation
        );
        yield return new(After + DerivedQuantity.MeanProduction, "mean production", Dimension.AmountRate, at =>
            MeanProductionAfter(model, at.Parameters) / at.CycleLength
        );
        yield return PerHour(model, new RateInTime(After + "loss_rate", "loss", response => response.After.Loss));
        yield return new(CourseModel.FoldChange, "the factor on mean production", Dimension.Number, at =>
            MeanProductionAfter(model, at.Parameters) / at.Kinetics.MeanProduction
        );
    }

    private static DerivedQuantity PerHour(CourseModel model, RateInTime rate) =>
        new(rate.Name, rate.Title, Dimension.Rate, at =>
            rate.PerCycle(model.ResponseAt(at.Parameters)) / at.CycleLength
        );

    /// <summary>Per cycle, over all strains. For a gene that can lock, it is that of the cells that have not.</summary>
    private static double MeanProductionAfter(CourseModel model, double[] parameters)
    {
        var response = model.ResponseAt(parameters);
        var sum = 0.0;
        foreach (var strain in model.StrainsAt(parameters))
        {
            sum += strain.Share * strain.Level * response.Partly(strain.Responsiveness).After.MeanProduction;
        }

        return sum;
    }
}
