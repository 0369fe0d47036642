using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Paper.Simulations;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowKin.Paper.Claims;

/// <summary>The paper's exact results, against simulations.</summary>
internal sealed record LawClaims(StoredTrajectories Trajectories, StoredAlwaysOn AlwaysOn)
{
    private const string Mismatch = "The simulator and the formula disagree.";

    public IEnumerable<Claim> Of(TaskContext context)
    {
        var steady = Trajectories.Steady(context);
        var counts = steady.Column<double>("division");
        yield return Follows(
            new("birth-death-law", "A birth–death process has a Poisson steady state.", "Poisson", ""),
            steady.Column<double>("birth_death"),
            count => Poisson.PMF(SynthesizeTrajectories.Mean, count)
        );
        yield return Follows(
            new(
                "model1-law",
                "With regular division, counts follow an incomplete Gamma law.",
                "[P(G+1, 2β) − P(G+1, β)]/β",
                ""
            ),
            counts,
            count => ExactResults.RegularProbability(count, SynthesizeTrajectories.Production)
        );
        yield return HasMean(
            new("model1-mean", "Model 1's mean count is 1.5β.", "1.5", ""),
            [.. counts.Select(count => count / SynthesizeTrajectories.Production)]
        );
        yield return HasMean(
            new("always-on-mean", "An always-on gene has a mean count of 1.5β/D at dilution rate D.", "1.5", ""),
            [
                .. SynthesizeAlwaysOn.DilutionRates.SelectMany(
                    (rate, index) =>
                        AlwaysOn
                            .Column(context, "proteins", index)
                            .Select(count => count * rate / SynthesizeAlwaysOn.ProductionPerHour)
                ),
            ]
        );
    }

    private static Claim Follows(Claim claim, double[] counts, Func<int, double> law)
    {
        var tally = counts.CountBy(count => (int)count).ToDictionary();
        double gap = 0,
            distance = 0;
        for (var count = 0; count <= tally.Keys.Max(); count++)
        {
            gap += ((double)tally.GetValueOrDefault(count) / counts.Length) - law(count);
            distance = Math.Max(distance, Math.Abs(gap));
        }

        return (claim with { Criterion = "The KS distance is below its 0.1% critical value." }).Found(
            distance,
            $"KS {distance:F4} over {counts.Length:N0} cells",
            distance < Math.Sqrt(-Math.Log(0.0005) / 2 / counts.Length),
            Mismatch
        );
    }

    private static Claim HasMean(Claim claim, double[] ratios)
    {
        var (mean, error) = (ratios.Mean(), ratios.StandardDeviation() / Math.Sqrt(ratios.Length));
        return (claim with { Criterion = "Within 3.3 standard errors." }).Found(
            mean,
            $"{mean:F4} ± {error:F4}",
            Math.Abs(mean - 1.5) < 3.3 * error,
            Mismatch
        );
    }
}
