using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Paper.Measures;
using FlowKin.Stages.Stored;
using MathNet.Numerics.Statistics;

namespace FlowKin.Stages.Paper.Claims;

/// <summary>What the paper says of its three simulated models.</summary>
internal static class StudyClaims
{
    private const double MedianError = 3e-4, WorstError = 5e-3, Tail = 0.0015;
    private const string Undertrained = "The flow is not accurate enough. Raise paper.training.steps and paper.training.cells.";

    public static Claim FlowMatches(string id, string model, string reference, double[] errors) =>
        new Claim(id, $"{model}'s flow matches {reference}.", "agrees by eye", "Over 50 draws from the prior, a median flow error of at most 3e-4 nats a cell, and a worst of at most 5e-3.")
            .Found(errors.Median(), $"median {errors.Median():0.0e0}, worst {errors.Max():0.0e0}", errors.Median() <= MedianError && errors.Max() <= WorstError, Undertrained);

    public static Claim MatchesExactPosterior(IReadOnlyList<GridSummary[]> grids)
    {
        var shift = grids.Max(grid => Math.Abs(grid.Last(sum => !sum.Exact).Means[0] - grid.Last(sum => sum.Exact).Means[0]) / grid.Last(sum => sum.Exact).Sds[0]);
        return new Claim("model1-posterior", "Model 1's flow gives the exact posterior.", "not measured", "With all the cells, the means are within half a posterior SD at every truth.")
            .Found(shift, $"at most {shift:F2} SD apart", shift <= 0.5, Undertrained);
    }

    public static Claim Narrows(string id, string model, IReadOnlyList<GridSummary[]> grids)
    {
        GridSummary[][] sums = [.. grids.Select(grid => grid.Where(sum => !sum.Exact).ToArray())];
        var ratio = sums.SelectMany(own => own.Zip(own.Skip(1), (few, many) => many.Sds[0] / few.Sds[0])).Max();
        var overall = sums.Average(own => own[^1].Sds[0] / own[0].Sds[0]);
        return new Claim(id, $"{model}'s posterior narrows as cells are added.", "narrows", "The SD of ln β falls at every step, at every truth.")
            .Found(overall, $"the SD falls to {overall:F3} of itself from {sums[0][0].Cells} to {sums[0][^1].Cells:N0} cells", ratio < 1, "At one step the posterior did not narrow.");
    }

    /// <param name="belowTruth">For each parameter of each truth, the posterior probability of a lower value.</param>
    public static Claim Recovers(string id, string model, double[] belowTruth)
    {
        int Inside(double tail) => belowTruth.Count(level => level > tail && level < 1 - tail);
        return new Claim(id, $"{model}'s posteriors recover the true values.", "recovers them", "Every true value lies in its central 99.7% interval.").Found(
            Inside(Tail),
            $"{Inside(Tail)} of {belowTruth.Length} do, and {Inside(0.05)} lie in the 90% interval",
            Inside(Tail) == belowTruth.Length,
            "A true value lies far in a tail. Either the prior makes it very unlikely, or the flow or the chains are at fault.");
    }

    public static IEnumerable<double> BelowTruth(Artifact estimates, KineticModel model, double[] truth)
    {
        var draws = estimates.ReadTable("posterior");
        return QuantityDraws.At(model, truth).Where(quantity => model.ParameterNames.Contains(quantity.Name))
            .Select((quantity, index) => draws.Column<double>(index == 0 ? quantity.Name : $"model3.{quantity.Name}").Average(draw => draw < quantity.Value ? 1.0 : 0));
    }

    public static Claim Converges(IEnumerable<Artifact> fits)
    {
        Estimate[] all = [.. fits.SelectMany(fit => fit.ReadJson<Dictionary<string, Estimate>>("estimates").Values)];
        var (rhat, ess) = (all.Max(estimate => estimate.Rhat), all.Min(estimate => estimate.Ess));
        return new Claim("convergence", "The chains of Model 3 and of the experiment converge.", "judged from a trace", "R-hat ≤ 1.01 and bulk ESS ≥ 400 for every quantity.")
            .Found(rhat, $"R-hat at most {rhat:F3}, ESS at least {ess:N0}", rhat <= 1.01 && ess >= 400, "The chains are too short. Raise mcmc.samples or mcmc.thinning.");
    }
}
