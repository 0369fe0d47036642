using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Kinetics.Tests.Laws;
using FlowKin.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Kinetics.Tests.Models;

public class DifferencesTests
{
    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(0.3, 0.5)]
    [InlineData(1, 12)]
    [InlineData(20, 30)]
    public void A_concentration_follows_the_beta_law(double on, double off)
    {
        var (model, growth) = (Model("two-state", scatter: true, variation: 0), Math.Log(2));
        double[] shares = [0.01, 0.05, 0.2, 0.4, 0.6, 0.8];

        var below = ExposureLawTests.Cdf(
            model.Law!,
            [Math.Log(1e7), Math.Log(on), Math.Log(off)],
            ExposureLawTests.Clear,
            [.. shares.Select(share => share * 1e7 / growth)],
            LawPrecision.Sampled
        );

        // Math.NET's distribution function, over the least variation.
        double[] scores = [.. Enumerable.Range(-20, 41).Select(step => step / 4.0)];
        var blur = Math.Sqrt(Math.Log(1 + Math.Pow(Differences.LeastVariation, 2)));
        var expected = shares.Select(share =>
            scores.Sum(z =>
                Math.Exp(-z * z / 2)
                * SpecialFunctions.BetaRegularized(
                    on / growth,
                    off / growth,
                    share * Math.Exp((blur * blur / 2) - (blur * z))
                )
            ) / scores.Sum(z => Math.Exp(-z * z / 2))
        );
        Assert.Equal(expected, below, (theirs, ours) => Math.Abs(theirs - ours) < 1e-4);
    }

    // Counting noise is taken at the average size. At a hundred molecules a cell it is still a tenth of the signal.
    [Theory]
    [InlineData(0.4, 0.4, Division.Symmetric)]
    [InlineData(1, 8, Division.Budding)]
    [InlineData(1, 0, Division.Symmetric)]
    public void Cells_with_explicit_volumes_follow_the_concentration_law_at_a_hundred_molecules(
        double on,
        double off,
        Division division
    )
    {
        var kinetics = new CellKinetics(100 * Math.Log(2) * (on + off) / on, new(on, off), new(0, division));
        var (factors, detector) = (
            new StandInCells(Sizes: true, 0.2, VariationShape.Lognormal, 0).Factors(),
            ExposureLawTests.WithNormalBackground(xi: 1, noiseScale: 1, sd: 2)
        );
        var cells = Chance.Sample(40_000, () =>
        {
            var cell = GrowingCell.Draw(kinetics with { Production = kinetics.Production * factors(_random) }, _random);
            return ((detector with { Autofluorescence = _ => 0 }).ReadProteins(cell.Proteins, _random) / cell.Volume)
                + detector.Autofluorescence(_random);
        });
        Array.Sort(cells);
        double[] parameters =
            off > 0
                ? [Math.Log(kinetics.Production), Math.Log(on), Math.Log(off), 0]
                : [Math.Log(kinetics.Production), 0];

        var below = ExposureLawTests.Cdf(
            Model(off > 0 ? "two-state" : "always-on", scatter: true, variation: 0.2).Law!,
            parameters,
            detector,
            [.. cells.Chunk(1000).Skip(1).Select(chunk => chunk[0])],
            LawPrecision.Sampled
        );

        Assert.InRange(
            below.Select((level, edge) => Math.Abs(level - ((edge + 1) / 40.0))).Max(),
            0,
            KolmogorovSmirnov.CriticalDistance(cells.Length, int.MaxValue, Chance.FalseAlarm)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_models_law_is_that_of_its_simulator(bool scatter)
    {
        var (gene, detector) = (Model("two-state", scatter, variation: null), StandInEvents.DetectorOf(xi: 0.05));
        foreach (var model in Rival.AllOf(gene).Append(gene).Append(Model("always-on", scatter, variation: null)))
        {
            for (var trial = 0; trial < 3; trial++)
            {
                var (parameters, cells) = (Typical(model), new double[200_000]);
                model.ExpectedProteins(parameters, _random, cells);
                detector.Read(cells, _random);

                Chance.FollowsAt(cells, edges =>
                    ExposureLawTests.Cdf(model.Law!, parameters, detector, edges, LawPrecision.Sampled)
                );
            }
        }
    }

    [Theory]
    [InlineData(true, Division.Symmetric, Sampling.Population)]
    [InlineData(false, Division.Budding, Sampling.Population)]
    [InlineData(false, Division.Symmetric, Sampling.Lineage)]
    public void The_mean_and_the_spread_are_those_of_the_live_cells(bool scatter, Division division, Sampling sampling)
    {
        var culture = new Culture(division, sampling, Clock.PerCycle)
        {
            Differences = new(scatter ? Sizing.Scatter : Sizing.Cycle, KnownVariation: null, HasDarkCells: false),
        };
        foreach (
            var model in Genes
                .Fittable.Select(gene => Genes.Of(gene.Name, culture))
                .Concat(Rival.AllOf(Genes.Of("two-state", culture)))
        )
        {
            var (parameters, cells) = (Typical(model), new double[300_000]);
            model.ExpectedProteins(parameters, _random, cells);

            var mean = model.MeanProteins(parameters);
            Chance.HasMoments(
                cells,
                mean,
                Math.Pow(mean * model.Values(parameters)[model.PlaceOf("spread")], 2),
                relativeBias: 1e-3
            );
        }
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(true, 0.2)]
    [InlineData(false, null)]
    [InlineData(false, 0.2)]
    public void Every_ridge_round_trips_with_the_jacobian_of_finite_differences(bool scatter, double? variation)
    {
        foreach (var model in Genes.Fittable.Select(gene => Model(gene.Name, scatter, variation, dark: true)))
        {
            double[] parameters = Typical(model),
                back = new double[parameters.Length],
                ridge = model.ToRidge(parameters);
            Vector<double> Moved(int axis, double by)
            {
                model.FromRidge([.. ridge.Select((value, index) => index == axis ? value + by : value)], back);
                return Vector<double>.Build.DenseOfArray([.. back]);
            }

            var slopes = Matrix<double>.Build.DenseOfColumnVectors(
                ridge.Select((_, axis) => (Moved(axis, 1e-6) - Moved(axis, -1e-6)) / 2e-6)
            );
            Assert.Equal(Math.Log(Math.Abs(slopes.Determinant())), model.FromRidge(ridge, back), 1e-5);
            Assert.Equal(parameters, back, (a, b) => Math.Abs(a - b) < 1e-10);
            Assert.Equal((ridge.Length, ridge.Length), (model.RidgeNames.Count, model.RidgeReach.Count));
        }
    }

    [Fact]
    public void A_cell_of_any_age_has_the_steady_concentration()
    {
        var kinetics = new CellKinetics(100, new(0.7, 1.5), new(0, Division.Symmetric));
        var steady = new double[100_000];
        Concentration.ExpectedProteins(kinetics, _random, steady);

        CellOrigin[] aged = [.. Concentration.Origins(kinetics, _random, 100_000)];

        Chance.ShareOneLaw(steady, [.. aged.Select(cell => cell.Expected)]);
        Chance.HasMean(aged.Select(cell => (cell.Expected - cell.Own) / steady.Average()), 0.75, bias: 0.01);
    }

    [Fact]
    public void A_stand_ins_factor_has_mean_one_and_the_stated_variation_in_every_shape()
    {
        foreach (var shape in Enum.GetValues<VariationShape>())
        {
            var factor = new StandInCells(Sizes: false, 0.4, shape, DarkShare: 0).Factors();

            Chance.HasMoments(Chance.Sample(100_000, () => factor(_random)), 1, 0.16);
        }
    }

    private static GeneModel Model(string gene, bool scatter, double? variation, bool dark = false) =>
        Genes.Of(
            gene,
            Culture.Any with
            {
                Differences = new(scatter ? Sizing.Scatter : Sizing.Cycle, variation, dark || variation is null),
            }
        );

    private double[] Typical(GeneModel model) =>
        [
            .. model.ParameterNames.Select(name =>
                name switch
                {
                    "beta" => _random.Uniform(11, 13),
                    "sigma" or "variation" or "leak" => _random.Uniform(-2.3, -0.5),
                    "dark_cells" => _random.Uniform(-5, -2),
                    "variation_skew" => _random.Uniform(-0.3, 1.2),
                    "tails" => _random.Uniform(-0.3, 0.8),
                    _ => _random.Uniform(-1, 1),
                }
            ),
        ];
}
