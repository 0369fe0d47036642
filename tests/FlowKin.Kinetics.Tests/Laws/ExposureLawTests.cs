using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Tests.Laws;

public class ExposureLawTests
{
    /// <summary>Shows the expected count itself, if that is far above 1.</summary>
    internal static readonly Detector Clear = WithNormalBackground(xi: null, noiseScale: 0, sd: 1);

    public static TheoryData<Division, Sampling> Cultures =>
        new()
        {
            { Division.Symmetric, Sampling.Lineage },
            { Division.Symmetric, Sampling.Population },
            { Division.Budding, Sampling.Lineage },
            { Division.Budding, Sampling.Population },
        };

    // From an independent evaluation in numpy, of P(W·exp(0.03·N) ≤ x·E W) at x = 0.1, 0.5, 1, 2 and 4.
    [Theory]
    [InlineData(
        0.25,
        0.82,
        12.2,
        Division.Budding,
        Sampling.Lineage,
        new[] { 0.124344, 0.416984, 0.632401, 0.853601, 0.980150 }
    )]
    [InlineData(
        0.2,
        1,
        1,
        Division.Symmetric,
        Sampling.Population,
        new[] { 0.025444, 0.221703, 0.530467, 0.944611, 1.000000 }
    )]
    [InlineData(
        0.1,
        0.11,
        4,
        Division.Budding,
        Sampling.Population,
        new[] { 0.595429, 0.731238, 0.795683, 0.860871, 0.921741 }
    )]
    [InlineData(
        0.6,
        3,
        0.5,
        Division.Symmetric,
        Sampling.Lineage,
        new[] { 0.000406, 0.089649, 0.563303, 0.973338, 0.999979 }
    )]
    public void The_law_gives_the_reference_values(
        double variation,
        double activation,
        double inactivation,
        Division division,
        Sampling sampling,
        double[] expected
    )
    {
        var model = Genes.Of("two-state", new(division, sampling, Clock.PerCycle));
        double[] parameters = [Math.Log(1e5), Math.Log(activation), Math.Log(inactivation), Math.Log(variation)];
        var (mean, blur) = (model.MeanProteins(parameters), 0.03 * 0.03);
        // The reference adds a millionth of the mean, and its blur has a median of 1 where ours has a mean of 1.
        double[] edges = [.. new[] { 0.1, 0.5, 1, 2, 4 }.Select(x => (x - 1e-6) * mean * Math.Exp(-blur / 2))];
        ExactLaw blurred = (at, law) =>
        {
            model.Law!(at, law);
            law.TimesLognormal(blur);
        };

        Assert.Equal(expected, Cdf(blurred, parameters, Clear, edges, LawPrecision.Sharp), (theirs, ours) =>
            Math.Abs(theirs - ours) < 3e-6
        );
        Assert.Equal(expected, Cdf(blurred, parameters, Clear, edges, LawPrecision.Sampled), (theirs, ours) =>
            Math.Abs(theirs - ours) < 1e-4
        );
    }

    [Theory]
    [InlineData(3)]
    [InlineData(25)]
    [InlineData(400)]
    public void With_regular_cycles_counts_follow_the_closed_form_of_model_1(double production)
    {
        var model = Genes.Of("always-on", new(Division.Symmetric, Sampling.Lineage, Clock.PerCycle));
        int[] counts = [.. Enumerable.Range(1, 10).Select(step => (int)(step * production / 4)).Distinct()];
        var counter = WithNormalBackground(xi: 1, noiseScale: 0, sd: production < 40 ? 0.02 : 0.5);
        var below = Cdf(
            model.Law!,
            [Math.Log(production), Math.Log(Limits.SmallestVariation)],
            counter,
            [.. counts.Select(count => count + 0.5)],
            LawPrecision.Sampled
        );

        var exact = counts.Select(count =>
            Enumerable.Range(0, count + 1).Sum(proteins => ExactResults.RegularProbability(proteins, production))
        );
        // Above a mean of 40, a skewed normal stands in for the Poisson law.
        Assert.Equal(exact, below, (theirs, ours) => Math.Abs(theirs - ours) < (production < 20 ? 1e-5 : 3e-4));
    }

    [Theory]
    [InlineData(0.1, Division.Symmetric, 0.25)]
    [InlineData(0.6, Division.Budding, 0.30)]
    public void An_always_on_gene_has_its_exact_mean_and_variance(
        double variation,
        Division division,
        double meanSquareShare
    )
    {
        var model = Genes.Of("always-on", new(division, Sampling.Lineage, Clock.PerCycle));
        const double Production = 1e4,
            Step = 0.02;
        double[] edges = [.. Enumerable.Range(1, 600).Select(edge => edge * Step)];
        var below = Cdf(
            model.Law!,
            [Math.Log(Production), Math.Log(variation)],
            Clear,
            [.. edges.Select(edge => edge * Production)],
            LawPrecision.Direct
        );

        var s = variation * variation;
        var (meanAge, squareAge) = ((1 + s) / 2, (1 + s) * (1 + (2 * s)) / 3);
        var variance = (meanSquareShare * (3 + s) / (1 - meanSquareShare)) - 1 + squareAge - (meanAge * meanAge);
        var mean = Step * (0.5 + below.Sum(level => 1 - level));
        var square = (Step * Step / 6) + (2 * Step * edges.Zip(below, (edge, level) => edge * (1 - level)).Sum());
        Assert.Equal(1 + meanAge, mean, 1e-4);
        Assert.Equal(variance, square - (mean * mean), 1e-3 * variance);
    }

    [Theory]
    [MemberData(nameof(Cultures))]
    public void Readings_from_the_backward_simulator_follow_the_law_all_over_the_prior(
        Division division,
        Sampling sampling
    )
    {
        var (model, random) = (Genes.Of("two-state", new(division, sampling, Clock.PerCycle)), new Rng(1));
        (double On, double Off, double Variation, double Xi)[] corners =
        [
            (0.01, 0.01, 0.02, 0.05),
            (0.003, 1000, 1, 0.05),
            (100, 0.01, 0.05, 5),
            (5, 300, 0.3, 0.05),
            (0.5, 1.5, 0.2, 500),
        ];
        foreach (var (on, off, variation, xi) in corners)
        {
            double[] parameters = [0, Math.Log(on), Math.Log(off), Math.Log(variation)];
            parameters[0] = Math.Log(1e4 / xi / model.MeanProteins(parameters));
            var (detector, cells) = (StandInEvents.DetectorOf(xi), new double[400_000]);
            model.ExpectedProteins(parameters, random, cells);
            detector.Read(cells, random);

            Chance.FollowsAt(cells, edges => Cdf(model.Law!, parameters, detector, edges, LawPrecision.Sampled));
        }
    }

    [Theory]
    [MemberData(nameof(Cultures))]
    public void Cells_that_are_run_forward_follow_the_law(Division division, Sampling sampling)
    {
        var (model, random, detector) = (
            Genes.Of("two-state", new(division, sampling, Clock.PerCycle)),
            new Rng(1),
            StandInEvents.DetectorOf(xi: 20)
        );
        double[] parameters = [Math.Log(1000), Math.Log(1.5), Math.Log(2), Math.Log(0.3)];
        var kinetics = model.Kinetics(parameters);
        var cells =
            sampling == Sampling.Population
                ? ForwardPopulation.Snapshot(kinetics, 8000, random)
                : Enumerable.Range(0, 8000).Select(_ => ForwardLineage.Snapshot(kinetics, random));

        Chance.FollowsAt([.. cells.Select(cell => detector.ReadProteins(cell.Proteins, random))], edges =>
            Cdf(model.Law!, parameters, detector, edges, LawPrecision.Sampled)
        );
    }

    internal static Detector WithNormalBackground(double? xi, double noiseScale, double sd) =>
        new(xi, noiseScale, random => random.Normal(0, sd))
        {
            Background = new(reading => Normal.CDF(0, sd, reading), -8 * sd, 0, 8 * sd, sd),
        };

    internal static double[] Cdf(
        ExactLaw law,
        double[] parameters,
        Detector detector,
        double[] edges,
        LawPrecision precision
    )
    {
        var (spectrum, masses) = (new Spectrum(precision), new double[edges.Length + 1]);
        law(parameters, spectrum);
        BinResponse.Of(detector, edges, spectrum.Grid).Masses(spectrum, masses);
        double sum = 0;
        return [.. masses[..^1].Select(mass => sum += mass)];
    }
}
