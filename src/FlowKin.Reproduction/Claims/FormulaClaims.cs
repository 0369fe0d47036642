using FlowKin.Kinetics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace FlowKin.Reproduction;

/// <summary>The paper's exact results, against simulations.</summary>
internal static class FormulaClaims
{
    private const string KsCriterion = "The KS distance is below its 0.1% critical value.";
    private const string MeanCriterion = "Within 3.3 standard errors.";
    private const string Mismatch = "The simulator and the formula disagree.";

    private static readonly Claim BirthDeathLaw = new(
        Id: "birth-death-law",
        Text: "A birth–death process has a Poisson steady state.",
        Paper: "Poisson",
        KsCriterion
    );

    private static readonly Claim Model1Law = new(
        Id: "model1-law",
        Text: "With regular division, counts follow an incomplete Gamma law.",
        Paper: "[P(G+1, 2β) − P(G+1, β)]/β",
        KsCriterion
    );

    private static readonly Claim Model1Mean = new(
        Id: "model1-mean",
        Text: "Model 1's mean count is 1.5β.",
        Paper: "1.5",
        MeanCriterion
    );

    private static readonly Claim AlwaysOnMean = new(
        Id: "always-on-mean",
        Text: "An always-on gene has a mean count of 1.5β/D at dilution rate D.",
        Paper: "1.5",
        MeanCriterion
    );

    public static IReadOnlyList<Claim> Judge(Trajectories trajectories, IReadOnlyList<AlwaysOnCells> chemostats)
    {
        const double Production = Trajectories.ProductionPerCycle;
        var decayCounts = trajectories.WithDecay.Steady;
        var model1Counts = trajectories.WithDivision.Steady;
        return
        [
            FollowsLaw(BirthDeathLaw, decayCounts, count => Poisson.PMF(Trajectories.MeanCount, count)),
            FollowsLaw(Model1Law, model1Counts, count => ExactResults.RegularProbability(count, Production)),
            HasMeanOfThreeHalves(Model1Mean, [.. model1Counts.Select(count => count / Production)]),
            HasMeanOfThreeHalves(AlwaysOnMean, [.. chemostats.SelectMany(CountsOverProduction)]),
        ];
    }

    private static IEnumerable<double> CountsOverProduction(AlwaysOnCells cells) =>
        cells.Proteins.Select(count => count * cells.DilutionRate / AlwaysOnCells.ProductionPerHour);

    private static Claim FollowsLaw(Claim claim, double[] counts, Func<int, double> probabilityOf)
    {
        var distance = KsDistance(counts, probabilityOf);

        // At level α, the critical distance for n cells is √(−ln(α/2) / 2n).
        var critical = Math.Sqrt(-Math.Log(0.0005) / 2 / counts.Length);
        return claim.Found(
            distance,
            ours: Invariant($"KS {distance:F4} over {counts.Length:N0} cells"),
            holds: distance < critical,
            otherwise: Mismatch
        );
    }

    private static double KsDistance(double[] counts, Func<int, double> probabilityOf)
    {
        var cellsByCount = counts.CountBy(count => (int)count).ToDictionary();
        var highestCount = cellsByCount.Keys.Max();
        var gap = 0.0;
        var widestGap = 0.0;
        for (var count = 0; count <= highestCount; count++)
        {
            var share = (double)cellsByCount.GetValueOrDefault(count) / counts.Length;
            gap += share - probabilityOf(count);
            widestGap = Math.Max(widestGap, Math.Abs(gap));
        }

        return widestGap;
    }

    /// <param name="ratios">Each cell's count over the production in a cycle.</param>
    private static Claim HasMeanOfThreeHalves(Claim claim, double[] ratios)
    {
        var mean = ratios.Mean();
        var standardError = ratios.StandardDeviation() / Math.Sqrt(ratios.Length);
        return claim.Found(
            mean,
            ours: Invariant($"{mean:F4} ± {standardError:F4}"),
            holds: Math.Abs(mean - 1.5) < 3.3 * standardError,
            otherwise: Mismatch
        );
    }
}
