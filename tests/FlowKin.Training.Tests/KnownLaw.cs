using FlowKin.Flows;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Training.Tests;

/// <summary>A log-normal whose centre and width depend on two features, which are far from standardised.</summary>
internal static class KnownLaw
{
    public const int Cells = 2048;

    public static readonly IntensityScale Scale = new(Cofactor: null, 5, 1.2);

    public static readonly Box Region = new([4, -30], [6, -10]);

    public static LogNormal At(double[] theta) =>
        new(theta[0] + (0.3 * Math.Sin(2 * theta[0])), Math.Exp((theta[1] + 10) / 25));

    public static Flow Start(Rng random) =>
        InitialFlows.Conditional(
            Scale,
            [.. Enumerable.Range(0, 200).Select(_ => Region.Draw(random))],
            16,
            2,
            4,
            random
        );

    public static TrainingExample[] Examples(int count, Rng random) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    var theta = Region.Draw(random);
                    var law = At(theta);
                    var cells = Chance.Sample(Cells + TrainingExample.PlacingCells, () =>
                        Math.Exp(random.Normal(law.Mu, law.Sigma))
                    );
                    return TrainingExample.FromCells(theta, cells, Scale, integers: false);
                }),
        ];

    public static TrainedFlow Train(Schedule schedule, ulong seed, FlowTrainer? trainer = null)
    {
        var random = new Rng(seed);
        return (trainer ?? new FlowTrainer(TrainingDevice.Cpu, _ => { })).Train(
            Start(random),
            schedule,
            count => Examples(count, random),
            Examples(64, random),
            random
        );
    }
}
