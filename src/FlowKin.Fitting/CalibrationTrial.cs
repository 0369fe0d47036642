using FlowKin.Inference;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>One turn of simulation-based calibration: draw a truth from the prior, simulate an experiment, and fit it.</summary>
/// <param name="Widens">Whether the fit is widened for its measured errors, as a real one is.</param>
public sealed record CalibrationTrial(IReadOnlyList<CalibrationTrial.Design> Conditions, int Cells, bool Widens)
{
    /// <summary>For each condition, its true parameters and the draws of one chain.</summary>
    public IReadOnlyList<(double[] Truth, double[][] Draws)> Run(Rng random) =>
        new Trial(
            [
                .. Conditions.Select(design => new Trial.Design(
                    design.Simulator,
                    design.Prior,
                    design.StrayLimit,
                    new FlowSource(design.Surrogate)
                )),
            ],
            Cells,
            Widens
        ).Run(random);

    /// <summary>A condition without its cells. Its flow was trained over its prior.</summary>
    public sealed record Design(CellSimulator Simulator, Prior Prior, Surrogate Surrogate, double StrayLimit);
}

/// <summary><see cref="CalibrationTrial"/>, with either source of a likelihood.</summary>
internal sealed record Trial(IReadOnlyList<Trial.Design> Designs, int Cells, bool Widens)
{
    private const int ErrorDraws = 4;

    private static readonly ChainLength Pilot = new(Candidates: 250, WarmUp: 1500, Draws: 400, Thinning: 2),
        Final = new(Candidates: 250, WarmUp: 3000, Draws: 2000, Thinning: 3);

    public IReadOnlyList<(double[] Truth, double[][] Draws)> Run(Rng random)
    {
        var first = Designs[0].Prior.Parameters[0].Draw(random);
        var shares = JointPosterior.Shares(Designs[0].Simulator.Model);
        double[][] truths =
        [
            .. Designs.Select(design =>
                shares ? [first, .. design.Prior.Draw(random).Skip(1)] : design.Prior.Draw(random)
            ),
        ];
        Condition[] conditions =
        [
            .. Designs.Zip(truths, (design, truth) =>
                new Condition(design.Simulator, design.Prior, design.Simulator.Cells(truth, Cells, random))
                {
                    StrayLimit = design.StrayLimit,
                }
            ),
        ];
        var posterior = new JointPosterior(
            conditions,
            [
                .. Designs.Zip(conditions, (design, condition) =>
                    design.Flow ?? (LikelihoodSource)LawSource.Of(condition)
                ),
            ]
        );
        if (Widens)
        {
            var widenings = Designs[0].Flow is null
                ? LawPilot.Run(posterior, doubtsShape: false, random, Workshop.Serial).Select(own => own.Widening)
                : OfFlows(posterior, random);
            posterior = posterior with
            {
                Sources =
                [
                    .. posterior.Sources.Zip(widenings, (source, widening) => source with { Widening = widening }),
                ],
            };
        }

        var chain = posterior.Sample(Final, random);
        return [.. truths.Select((truth, index) => (truth, chain.Of(index)))];
    }

    /// <summary>Without a law, a flow's error is measured with 16 times the experiment's cells, which resolves a widening of 0.2.</summary>
    private Widening[] OfFlows(JointPosterior posterior, Rng random)
    {
        var pilot = posterior.Sample(Pilot, random);
        return
        [
            .. posterior.Conditions.Select(
                (condition, index) =>
                {
                    var (flow, draws) = (Designs[index].Flow!.Flow, pilot.Of(index));
                    var error = LikelihoodError
                        .OfFlow(
                            condition,
                            flow,
                            draws.Spaced(ErrorDraws),
                            16 * Cells / ErrorDraws,
                            random.Bits(),
                            Workshop.Serial
                        )
                        .Mean;
                    return Widening.Measure(condition, new ConditionLikelihood(condition, flow), draws, error, random);
                }
            ),
        ];
    }

    /// <param name="Flow">Null for the exact law.</param>
    public sealed record Design(CellSimulator Simulator, Prior Prior, double StrayLimit, FlowSource? Flow);
}
