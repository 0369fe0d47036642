using FlowKin.Kinetics;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Analysis.Tests;

public sealed class SignalLawTests
{
    private const double Production = 1000;
    private static readonly double[] SharesOfTheMean = [1e-7, 1e-5, 1e-3, 0.1, 0.5, 1, 1.5, 2, 4, 100];

    [Theory]
    [InlineData(0.3, 0.3, 0.03)]
    [InlineData(0.05, 4, 0.01)]
    [InlineData(2, 200, 0.3)]
    [InlineData(30, 10, 1)]
    public void Divided_by_size_it_is_a_Beta_law_times_the_lasting_factor(double on, double off, double variation)
    {
        const int Factors = 20_000;
        var gene = new CellKinetics(Production, new Switching(on, off), Cycle: default);
        var whileActive = Production / Math.Log(2);
        var share = new Beta(on / Math.Log(2), off / Math.Log(2));
        var logSd = Math.Sqrt(Math.Log(1 + (variation * variation)));
        var factor = new LogNormal(-logSd * logSd / 2, logSd);
        var factors = Enumerable.Range(0, Factors).Select(rank => (rank + 0.5) / Factors);
        var levels = factors.Select(rank => whileActive * factor.InverseCumulativeDistribution(rank)).ToList();

        var law = SignalLaw.Of(gene, new LawOptions { DividedBySize = true, Variation = variation });

        Assert.Equal(whileActive * share.Mean, law.Mean, tolerance: 1e-9);
        foreach (var signal in SharesOfTheMean.Select(ofMean => ofMean * law.Mean))
        {
            var expected = levels.Average(level => share.CumulativeDistribution(signal / level));
            Assert.Equal(expected, law.Cdf(signal), tolerance: 1e-3);
        }
    }

    [Theory]
    [InlineData(1, 1, 0.2, Division.Symmetric, Sampling.Population)]
    [InlineData(0.8, 12, 0.25, Division.Budding, Sampling.Lineage)]
    [InlineData(0.2, 4, 0.1, Division.Budding, Sampling.Population)]
    [InlineData(3, 0.5, 0.6, Division.Symmetric, Sampling.Lineage)]
    public void It_agrees_with_simulated_cells(
        double on,
        double off,
        double sigma,
        Division division,
        Sampling sampling
    )
    {
        const double Variation = 0.1;
        const double FalseAlarms = 1e-6;
        var gene = new CellKinetics(Production, new Switching(on, off), new CellCycle(sigma, division));
        var random = new Rng(seed: 1);
        var cells = new double[400_000];
        BackwardSimulator.ExpectedProteins(gene, sampling, random, cells);
        var logSd = Math.Sqrt(Math.Log(1 + (Variation * Variation)));
        var signals = Array.ConvertAll(cells, cell => cell * Math.Exp(random.Normal(-logSd * logSd / 2, logSd)));

        var law = SignalLaw.Of(gene, new LawOptions { Variation = Variation, Sampling = sampling });

        // By the inequality of Dvoretzky, Kiefer and Wolfowitz. The simulator does not resolve the faintest share.
        var allowed = Math.Sqrt(Math.Log(2 / FalseAlarms) / (2 * cells.Length));
        foreach (var signal in SharesOfTheMean.Skip(1).Select(ofMean => ofMean * law.Mean))
        {
            var simulated = (double)signals.Count(cell => cell <= signal) / signals.Length;
            Assert.Equal(simulated, law.Cdf(signal), allowed);
        }
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(0, 0)]
    [InlineData(double.PositiveInfinity, 1)]
    public void Every_cell_has_a_positive_finite_signal(double signal, double share)
    {
        var gene = new CellKinetics(Production, new Switching(Activation: 1, Inactivation: 1), Cycle: default);

        Assert.Equal(share, SignalLaw.Of(gene, new LawOptions { DividedBySize = true }).Cdf(signal));
    }

    [Theory]
    [InlineData(0, 0.2, "Inactivation is 0; it must be from 1E-05 to 10000.")]
    [InlineData(1, 0, "The cycle's Variation is 0; it must be from 0.001 to 2.")]
    public void A_value_out_of_range_is_named_with_what_is_allowed(double off, double sigma, string message)
    {
        var rates = new Switching(Activation: 1, off);
        var gene = new CellKinetics(Production, rates, new CellCycle(sigma, Division.Symmetric));

        Assert.Equal(message, Assert.Throws<ArgumentException>(() => SignalLaw.Of(gene)).Message);
    }
}
