using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>
/// Runs pilot chains and trains again around them, until every flow covers the posterior and is accurate there, or the
/// rounds run out. Whether that was reached is for the final check to say.
/// </summary>
/// <param name="Rounds">The most rounds of training.</param>
/// <param name="TargetError">In nats a cell.</param>
/// <param name="CoversVaguerPrior">The flows must also serve the posterior under the vaguer prior.</param>
public sealed record Refinement(int Rounds, double TargetError, SurrogateTrainer Trainer, bool CoversVaguerPrior)
{
    private const int ErrorDraws = 12;

    private static readonly ChainLength PilotLength = new(Candidates: 250, WarmUp: 2400, Draws: 1200, Thinning: 3);

    public (IReadOnlyList<Surrogate> Surrogates, IReadOnlyList<RefinementRound> History) Run(Posterior start, Rng random, Workshop workshop)
    {
        var posterior = start with { IsPilot = true };
        List<RefinementRound> history = [];
        for (var round = 0; round < Rounds; round++)
        {
            var part = workshop.Part((double)round / Rounds, (round + 1.0) / Rounds, FormattableString.Invariant($"round {round + 1} of at most {Rounds}"));
            var draws = Pilot(posterior, random.Bits(), part.Part(0, 0.1));
            RefinementRound[] state = [.. draws.Select((own, index) => Assess(posterior, round, index, own, random, part))];
            history.AddRange(state);
            if (!state.Any(own => own.Retrained))
            {
                break;
            }

            posterior = posterior with { Surrogates = Retrain(posterior, draws, state, random, part.Part(0.2, 1)) };
        }

        return (posterior.Surrogates, history);
    }

    /// <summary>For each condition, the pooled draws of the chains.</summary>
    private double[][][] Pilot(Posterior posterior, ulong seed, Workshop workshop)
    {
        Posterior[] targets = [posterior, CoversVaguerPrior ? posterior.UnderVaguerPrior() : posterior];
        var chains = workshop.Map(targets.Length, index => targets[index].Sample(PilotLength, Rng.ForPiece(seed, index), workshop.Progress));
        var pooled = chains.SelectMany(chain => chain.Draws).ToArray();
        return [.. posterior.Conditions.Select((_, index) => pooled.Select(draw => draw[index]).ToArray())];
    }

    private RefinementRound Assess(Posterior posterior, int round, int index, double[][] draws, Rng random, Workshop workshop)
    {
        // The noise of one measurement is about 6/cells, so this resolves the target to a quarter.
        var cellsEach = (int)Math.Clamp(8 / TargetError, 16384, 1 << 20);
        double[][] points = [.. Enumerable.Range(0, ErrorDraws).Select(point => draws[point * draws.Length / ErrorDraws])];
        var error = FlowAccuracy.Measure(posterior.Surrogates[index].Flow, posterior.Conditions[index].Simulator, points, cellsEach, random.Bits(), workshop).Mean;
        var pressed = posterior.PressedCoordinates(index, draws);
        return new RefinementRound(round, index, error, pressed, Retrained: pressed.Count > 0 || error > TargetError);
    }

    private Surrogate[] Retrain(Posterior posterior, double[][][] draws, RefinementRound[] state, Rng random, Workshop workshop)
    {
        // A wrong flow gives a posterior that is too sure of itself, so the new region also holds a hotter one.
        var nats = state.Max(own => own.FlowError * posterior.Conditions[own.Condition].SortedCells.Length);
        var hot = Pilot(posterior with { Temperature = Math.Clamp(2 + nats, 2, 12) }, random.Bits(), workshop.Part(0, 0.1));
        var seed = random.Bits();
        var shares = state.Select(own => own.Retrained ? 0.0 : 1.0).ToArray();
        return workshop.Map(state.Length, index =>
        {
            var (condition, surrogate) = (posterior.Conditions[index], posterior.Surrogates[index]);
            if (!state[index].Retrained)
            {
                return surrogate;
            }

            var model = condition.Simulator.Model;
            var distribution = TrainingDistribution.AroundPilot(model, condition.Prior, [.. draws[index].Concat(hot[index]).Select(draw => model.ToRidge(draw))], surrogate.Region);
            var own = workshop with
            {
                Report = (share, note) =>
                {
                    shares[index] = share;
                    workshop.Report(0.1 + (0.9 * shares.Average()), note);
                },
            };
            return new Surrogate(Trainer.Continue(surrogate.Flow, condition.Simulator, distribution, Rng.ForPiece(seed, index), own).Flow, distribution.Region);
        });
    }
}
