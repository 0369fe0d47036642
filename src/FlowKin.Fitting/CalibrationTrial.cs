using FlowKin.Inference;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>One turn of simulation-based calibration: draw a truth from the prior, simulate an experiment, and fit it.</summary>
/// <param name="Widens">Whether the fit is widened for its measured errors, as a real one is.</param>
public sealed record CalibrationTrial(IReadOnlyList<CalibrationTrial.Design> Conditions, int Cells, bool Widens)
{
    private const int ErrorDraws = 4;

    private static readonly ChainLength Pilot = new(Candidates: 250, WarmUp: 1500, Draws: 400, Thinning: 2), Final = new(Candidates: 250, WarmUp: 3000, Draws: 2000, Thinning: 3);

    /// <summary>For each condition, its true parameters and the draws of one chain.</summary>
    public IReadOnlyList<(double[] Truth, double[][] Draws)> Run(Rng random)
    {
        var shared = Conditions[0].Prior.Parameters[0].Draw(random);
        double[][] truths = [.. Conditions.Select(design => (double[])[shared, .. design.Prior.Draw(random).Skip(1)])];
        var posterior = new Posterior(
            [.. Conditions.Zip(truths, (design, truth) => new Condition(design.Simulator, design.Prior, design.Simulator.Cells(truth, Cells, random)) { StrayLimit = design.StrayLimit })],
            [.. Conditions.Select(design => design.Surrogate)]);
        if (Widens)
        {
            var pilot = posterior.Sample(Pilot, random).Draws;
            posterior = posterior with { Surrogates = [.. posterior.Conditions.Select((condition, index) => Widened(condition, posterior.Surrogates[index], [.. pilot.Select(draw => draw[index])], random))] };
        }

        var draws = posterior.Sample(Final, random).Draws;
        return [.. truths.Select((truth, index) => (truth, draws.Select(draw => draw[index]).ToArray()))];
    }

    /// <summary>The flow's error is measured with 16 times the experiment's cells, which resolves a widening of 0.2.</summary>
    private Surrogate Widened(Condition condition, Surrogate surrogate, double[][] draws, Rng random)
    {
        double[][] points = [.. Enumerable.Range(0, ErrorDraws).Select(point => draws[point * draws.Length / ErrorDraws])];
        var error = FlowAccuracy.Measure(surrogate.Flow, condition.Simulator, points, 16 * Cells / ErrorDraws, random.Bits(), Workshop.Serial).Mean;
        return surrogate with { Widening = Widening.Measure(condition, new ConditionLikelihood(condition, surrogate.Flow), draws, error, random) };
    }

    /// <summary>A condition without its cells. Its flow was trained over its prior.</summary>
    public sealed record Design(CellSimulator Simulator, Prior Prior, Surrogate Surrogate, double StrayLimit);
}
