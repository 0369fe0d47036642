using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Kinetics.Tests.Models;

public class KineticModelTests
{
    public static TheoryData<ModelKind> Kinds => [.. Enum.GetValues<ModelKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Ridge_coordinates_round_trip_with_the_jacobian_of_finite_differences(ModelKind kind)
    {
        const double Step = 1e-6;
        var model = Model(kind);
        var random = new Rng(1);
        for (var trial = 0; trial < 50; trial++)
        {
            double[] parameters = Chance.Sample(model.ParameterNames.Count, () => random.Uniform(-3, 3)),
                back = new double[parameters.Length];
            var ridge = model.ToRidge(parameters);
            var logJacobian = model.FromRidge(ridge, back);
            Assert.Equal(parameters, back, (a, b) => Math.Abs(a - b) < 1e-10);
            Assert.Equal(parameters[0], ridge[0]);

            Vector<double> Moved(int axis, double by)
            {
                model.FromRidge([.. ridge.Select((value, index) => index == axis ? value + by : value)], back);
                return Vector<double>.Build.DenseOfArray(back);
            }

            var slopes = Matrix<double>.Build.DenseOfColumnVectors(
                ridge.Select((_, axis) => (Moved(axis, Step) - Moved(axis, -Step)) / (2 * Step))
            );
            Assert.Equal(Math.Log(Math.Abs(slopes.Determinant())), logJacobian, 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_corner_of_the_domain_gives_finite_cells_and_features(ModelKind kind)
    {
        var model = Model(kind);
        for (var corner = 0; corner < 1 << model.ParameterNames.Count; corner++)
        {
            double[] parameters =
            [
                .. model.ParameterNames.Select(
                    (_, axis) => ((corner >> axis) & 1) == 0 ? model.Domain.Lower[axis] : model.Domain.Upper[axis]
                ),
            ];
            var cells = new double[16];
            model.ExpectedProteins(parameters, new Rng(1), cells);
            Assert.All(cells, cell => Assert.InRange(cell, 0, double.MaxValue));
            Assert.All(model.Features(parameters), feature => Assert.True(double.IsFinite(feature)));
        }
    }

    [Fact]
    public void A_mean_above_that_of_a_gene_that_is_always_on_has_no_parameters() =>
        Assert.Equal(
            double.NegativeInfinity,
            Model(ModelKind.TwoState).FromRidge([5, -8, 0, 5 + Math.Log(4 * 1.5 * 1.01)], new double[4])
        );

    // The noises are approximations, good enough to keep the ridge within a narrow box.
    [Fact]
    public void Trading_bursts_for_uneven_cycles_keeps_the_mean_and_nearly_the_width()
    {
        var model = KineticModel.Of(ModelKind.TwoState, Division.Symmetric, Sampling.Population, Clock.PerCycle);
        var variations = new[] { -4.0, 0, 4 }
            .Select(source =>
            {
                double[] parameters = new double[4],
                    cells = new double[200_000];
                model.FromRidge([10, source, Math.Log(0.2), 5], parameters);
                model.ExpectedProteins(parameters, new Rng(1), cells);
                Assert.Equal(1, cells.Average() / Math.Exp(5), 0.01);
                return Math.Sqrt(cells.Average(cell => Math.Pow((cell / Math.Exp(5)) - 1, 2)));
            })
            .ToArray();
        Assert.InRange(variations.Max() / variations.Min(), 1, 1.15);
    }

    [Theory]
    [InlineData("lambda_act", 0.25)]
    [InlineData("lambda_ina", 1)]
    [InlineData("f_active", 0.2)]
    [InlineData("mean_production", 20)]
    [InlineData("burst_size", 100)]
    [InlineData("burst_frequency", 0.2)]
    public void Rates_are_reported_per_hour_in_a_four_hour_cycle(string name, double value) =>
        Assert.Equal(
            value,
            Model(ModelKind.TwoState)
                .Quantities([Math.Log(100), 0, Math.Log(4), -2])
                .Single(quantity => quantity.Name == name)
                .Value,
            1e-10
        );

    private static KineticModel Model(ModelKind kind) =>
        KineticModel.Of(kind, Division.Budding, Sampling.Lineage, Clock.FromDilutionRate(0.25, Sampling.Lineage));
}
