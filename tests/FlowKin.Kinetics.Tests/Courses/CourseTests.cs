using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Kinetics.Tests.Laws;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Tests.Courses;

public class CourseTests
{
    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_mean_after_each_change_is_that_of_the_closed_form(bool scatter)
    {
        var before = Gene(scatter) with { Loss = 0.2 };
        foreach (var change in Enum.GetValues<Change>())
        {
            var response = Response.Of(before, [change], [Math.Log(3)], variation: 0);

            var expected = before.MeanProduction / (before.Cycle.GrowthRate + before.Loss) * response.Mean(0.8).Ratio;

            Chance.HasMean(Cells(response, 0.8, scatter, 60_000), expected, bias: 1e-4 * expected);
        }
    }

    // Production switched on in an empty, always-on gene gives 1 − exp(−μt) of its final level.
    [Fact]
    public void The_closed_form_is_the_textbook_rise() =>
        Assert.Equal(
            1 + (4 * 0.75),
            Response
                .Of(new(1, Switching.AlwaysOn, new(0, Division.Symmetric)), [Change.Production], [Math.Log(5)], 0)
                .Mean(2)
                .Ratio,
            1e-12
        );

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 20)]
    [InlineData(false, 0)]
    [InlineData(false, 20)]
    public void Before_the_change_and_long_after_it_cells_follow_the_exact_steady_laws(bool scatter, double elapsed)
    {
        var response = Response.Of(
            Gene(scatter),
            [Change.Activation, Change.Production],
            [Math.Log(4), Math.Log(0.5)],
            variation: 0
        );
        var (steady, detector) = (elapsed == 0 ? response.Before : response.After, StandInEvents.DetectorOf(xi: 0.05));
        var model = Genes.Of(
            "two-state",
            new(Division.Budding, Sampling.Population, Clock.PerCycle)
            {
                Differences = Differences.None with { Size = scatter ? Sizing.Scatter : Sizing.Cycle },
            }
        );
        double[] parameters =
        [
            .. new[]
            {
                steady.Production,
                steady.Switching.Activation,
                steady.Switching.Inactivation,
                steady.Cycle.Variation,
            }
                .Take(model.Parameters.Count)
                .Select(value => Math.Log(value)),
        ];

        var factor = model.Factors(parameters);
        var cells = Array.ConvertAll(Cells(response, elapsed, scatter, 50_000), cell => cell * factor(_random));
        detector.Read(cells, _random);

        Chance.FollowsAt(cells, edges =>
            ExposureLawTests.Cdf(model.Law!, parameters, detector, edges, LawPrecision.Sampled)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Cells_with_explicit_volumes_respond_as_a_concentration_does(int change)
    {
        var response = Response.Of(
            Gene(scatter: true) with
            {
                Loss = 0.3,
            },
            [(Change)change],
            [Math.Log(3)],
            variation: 0.4
        );

        var grown = Chance.Sample(20_000, () =>
            GrowingCell.Draw(response, 1.3, _random) is var cell
                ? (cell.Proteins / cell.Volume) + _random.Normal(0, 2000)
                : 0
        );

        Chance.ShareOneLaw(
            Array.ConvertAll(Cells(response, 1.3, scatter: true, 60_000), cell => cell + _random.Normal(0, 2000)),
            grown
        );
    }

    [Theory]
    [InlineData(Sampling.Lineage, "two-state")]
    [InlineData(Sampling.Population, "always-on")]
    public void An_unstable_protein_has_the_mean_of_the_closed_form(Sampling sampling, string gene)
    {
        var model = Genes.Of(
            gene,
            new(Division.Budding, sampling, Clock.FromDoublingTime(1.5, sampling)) { Loss = 0.8 }
        );
        double[] parameters = gene == "two-state" ? [12, 0, 0.5, -1] : [12, -1],
            cells = new double[100_000];

        model.ExpectedProteins(parameters, _random, cells);

        Chance.HasMean(cells, model.MeanProteins(parameters), bias: 1e-4 * model.MeanProteins(parameters));
    }

    [Theory]
    [InlineData(true, "two-state")]
    [InlineData(false, "always-on")]
    public void An_unstable_proteins_law_is_that_of_its_simulator(bool scatter, string gene)
    {
        var differences = new Differences(
            scatter ? Sizing.Scatter : Sizing.Cycle,
            KnownVariation: 0.2,
            HasDarkCells: false
        );
        var (model, detector) = (
            Genes.Of(gene, Culture.Any with { Loss = 1.2, Differences = differences }),
            StandInEvents.DetectorOf(xi: 0.05)
        );
        double[] parameters = scatter ? [13, 0, 0.5, 0] : [13, -1.5, 0],
            cells = new double[30_000];

        model.ExpectedProteins(parameters, _random, cells);
        detector.Read(cells, _random);

        Chance.FollowsAt(cells, edges =>
            ExposureLawTests.Cdf(model.Law!, parameters, detector, edges, LawPrecision.Sampled)
        );
    }

    [Fact]
    public void A_mixture_of_lognormals_gives_its_own_distribution_function_at_any_shift()
    {
        double[] weights = [0.7, 0.3],
            means = [0.2, -1.5],
            sds = [0.15, 0.8],
            edges = [500, 3000, 1e4, 1.3e4, 2e4];
        ExactLaw law = (_, spectrum) => spectrum.Start(1e4).Times(1e4).TimesLognormals(weights, means, sds).Shift = 0.1;

        var below = ExposureLawTests.Cdf(law, [], ExposureLawTests.Clear, edges, LawPrecision.Sampled);

        Assert.Equal(
            edges.Select(edge =>
                weights.Select((weight, k) => weight * Normal.CDF(means[k] + 0.1, sds[k], Math.Log(edge / 1e4))).Sum()
            ),
            below,
            (theirs, ours) => Math.Abs(theirs - ours) < 1e-4
        );
    }

    private static CellKinetics Gene(bool scatter) =>
        new(4e5, new(0.6, 1.5), new(scatter ? 0 : 0.25, Division.Budding));

    private double[] Cells(Response response, double elapsed, bool scatter, int count) =>
        Chance.Sample(count, () =>
            CourseWalk
                .Draw(response, elapsed, scatter ? Sizing.Scatter : Sizing.Cycle, Sampling.Population, _random)
                .Expected
        );
}
