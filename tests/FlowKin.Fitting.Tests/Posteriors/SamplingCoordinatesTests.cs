using FlowKin.Fitting.Posteriors;
using FlowKin.Inference;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Fitting.Tests.Posteriors;

public class SamplingCoordinatesTests
{
    private static readonly Culture Varied = Culture.Any with
    {
        Differences = new Differences(Sizing.Cycle, KnownVariation: null, HasDarkCells: true),
    };

    private static readonly Culture Sized = Varied with
    {
        Differences = new Differences(Sizing.Scatter, KnownVariation: null, HasDarkCells: false),
    };

    private static readonly Dictionary<string, CourseModel> Models = new()
    {
        ["plain"] = Tube(new TwoStateModel(Culture.Any)),
        ["varied"] = Tube(new TwoStateModel(Varied)),
        ["sized"] = Tube(new TwoStateModel(Sized)),
        ["leaky"] = Tube(new LeakyModel(Varied)),
        ["leaky and sized"] = Tube(new LeakyModel(Sized)),
        ["rival"] = Tube(new GammaRival(Varied)),
        ["course"] = new CourseModel(
            new TwoStateModel(Varied),
            [Change.Activation, Change.Loss],
            new CourseDesign(LastHour: 5)
        ),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Parameters_come_back_from_their_coordinates(string name)
    {
        var coordinates = new SamplingCoordinates(Models[name]);

        Assert.All(PriorDraws(Models[name]), parameters =>
        {
            var back = ParametersAt(coordinates, coordinates.ToSampled(parameters));
            Assert.Equal(parameters, back, (first, second) => Math.Abs(first - second) < 1e-6);
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_jacobian_is_that_of_finite_differences(string name)
    {
        const double Step = 1e-5;
        var coordinates = new SamplingCoordinates(Models[name]);

        Assert.All(PriorDraws(Models[name]), parameters =>
        {
            var point = Vector<double>.Build.Dense(coordinates.ToSampled(parameters));
            Vector<double> Moved(Vector<double> step) =>
                Vector<double>.Build.Dense(ParametersAt(coordinates, [.. point + step]));

            var steps = Matrix<double>.Build.DenseIdentity(point.Count) * Step;
            var slopes = steps.EnumerateColumns().Select(step => (Moved(step) - Moved(-step)) / (2 * Step));
            var determinant = Matrix<double>.Build.DenseOfColumnVectors(slopes).Determinant();

            var logJacobian = coordinates.FromSampled(point.ToArray(), new double[point.Count]);
            Assert.Equal(Math.Log(Math.Abs(determinant)), logJacobian, tolerance: 1e-3);
        });
    }

    private static CourseModel Tube(GeneModel gene) => new(gene, changes: [], design: null);

    private static double[][] PriorDraws(CourseModel model)
    {
        var random = new Rng(seed: 1);
        var prior = new Prior([.. model.Parameters.Select(parameter => Priors.Of(parameter, parameter.Prior))]);
        return [.. Enumerable.Range(0, 30).Select(_ => prior.Draw(random))];
    }

    private static double[] ParametersAt(SamplingCoordinates coordinates, double[] point)
    {
        var parameters = new double[point.Length];
        coordinates.FromSampled(point, parameters);
        return parameters;
    }
}
