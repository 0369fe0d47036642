using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>
/// Runs pilot chains and trains again around them, until every flow covers the posterior and is accurate there, or the
/// rounds run out. Whether that was reached is for the final check to say. Conditions that start with the same flow go
/// on sharing it.
/// </summary>
/// <param name="Rounds">The most rounds of training.</param>
/// <param name="TargetError">In nats a cell.</param>
/// <param name="CoversVaguerPrior">The flows must also serve the posterior under the vaguer prior.</param>
public sealed record Refinement(int Rounds, double TargetError, SurrogateTrainer Trainer, bool CoversVaguerPrior)
{
    private const int ErrorDraws = 12;
    private const int CellsForAGlance = 32768;

    /// <summary>
    /// The share of the target error to aim for. The check measures afresh, and should not find by chance that the
    /// target was missed.
    /// </summary>
    private const double Margin = 0.7;

    private static readonly ChainLength PilotLength = new(Candidates: 250, WarmUp: 2400, Draws: 1200, Thinning: 3);

    public (IReadOnlyList<Surrogate> Surrogates, IReadOnlyList<RefinementRound> History) Run(
        Posterior start,
        Rng random,
        Workshop workshop
    )
    {
        var posterior = start with { IsPilot = true };
        List<RefinementRound> history = [];
        for (var round = 0; ; round++)
        {
            var note = FormattableString.Invariant($"pilot {round + 1} of at most {Rounds + 1}");
            var part = workshop.Part(from: round / (Rounds + 1.0), to: (round + 1) / (Rounds + 1.0), note);
            var draws = Pilot(posterior, random.Bits(), part.Part(0, 0.1));
            var states = AssessAll(posterior, round, draws, random.Bits(), part);
            history.AddRange(states);

            var widened = posterior.Surrogates.Zip(states, (surrogate, state) =>
                surrogate with
                {
                    Widening = state.Widening,
                }
            );
            posterior = posterior with { Surrogates = [.. widened] };
            if (!states.Any(state => state.Retrained))
            {
                return (posterior.Surrogates, history);
            }

            posterior = posterior with { Surrogates = Retrain(posterior, draws, states, random, part.Part(0.2, 1)) };
        }
    }

    /// <summary>For each flow, the conditions that share it.</summary>
    private static int[][] ConditionsByFlow(Posterior posterior)
    {
        var conditions = Enumerable.Range(0, posterior.Surrogates.Count);
        var byFlow = conditions.GroupBy(index => posterior.Surrogates[index].Flow);
        return [.. byFlow.Select(sharing => sharing.ToArray())];
    }

    /// <summary>For each condition, the pooled draws of the chains.</summary>
    private double[][][] Pilot(Posterior posterior, ulong seed, Workshop workshop)
    {
        Posterior[] targets = [posterior, CoversVaguerPrior ? posterior.UnderVaguerPrior() : posterior];
        var chains = workshop.Map(targets.Length, index =>
            targets[index].Sample(PilotLength, Rng.ForPiece(seed, index), workshop.Progress)
        );
        var pooled = chains.SelectMany(chain => chain.Draws).ToArray();
        return [.. posterior.Conditions.Select((_, index) => pooled.Select(draw => draw[index]).ToArray())];
    }

    private RefinementRound[] AssessAll(
        Posterior posterior,
        int round,
        double[][][] draws,
        ulong seed,
        Workshop workshop
    )
    {
        var assessed = workshop.Map(draws.Length, index =>
            Assess(posterior, round, index, draws[index], seed, workshop)
        );
        var controlWidenings = ControlError.Widenings(
            [.. assessed.Select(condition => condition.Pull)],
            posterior.Joint().Groups
        );
        var states = new RefinementRound[assessed.Length];
        for (var index = 0; index < states.Length; index++)
        {
            var state = assessed[index].State;
            var widening = state.Widening with { Control = controlWidenings[index] };
            states[index] = state with { Widening = widening };
        }

        foreach (var sharing in ConditionsByFlow(posterior))
        {
            var retrained = NeedsTraining(round, Array.ConvertAll(sharing, index => states[index]));
            foreach (var index in sharing)
            {
                states[index] = states[index] with { Retrained = retrained };
            }
        }

        return states;
    }

    /// <param name="sharing">The conditions of one flow.</param>
    private bool NeedsTraining(int round, RefinementRound[] sharing)
    {
        if (round >= Rounds)
        {
            return false;
        }

        // Among many conditions some would always seem to miss by chance, so their errors are judged together.
        var missesOnAverage = sharing.Average(state => state.FlowError) > Margin * TargetError;
        var oneMissesBadly = sharing.Any(state => state.FlowError > 2 * TargetError);
        var oneIsPressed = sharing.Any(state => state.Pressed.Count > 0);
        return round == 0 || missesOnAverage || oneMissesBadly || oneIsPressed;
    }

    private (RefinementRound State, ControlError Pull) Assess(
        Posterior posterior,
        int round,
        int index,
        double[][] draws,
        ulong seed,
        Workshop workshop
    )
    {
        var condition = posterior.Conditions[index];
        var flow = posterior.Surrogates[index].Flow;

        // A first flow is spread over a wide region, so it is always trained further. Otherwise the noise of one
        // measurement, about 6/cells, is brought to a fifth of the target.
        var isFirst = round == 0 && Rounds > 0;
        var cellsEach = isFirst ? CellsForAGlance : (int)Math.Clamp(8 / TargetError, CellsForAGlance, 1 << 20);

        // The chain under the vaguer prior, if there is one, gave the second half of the draws.
        var underPrior = CoversVaguerPrior ? draws[..(draws.Length / 2)] : draws;
        var points = underPrior.Spaced(ErrorDraws);
        var errorSeed = Rng.ForPiece(seed, ~index).Bits();
        var accuracy = LikelihoodError.OfFlow(condition, flow, points, cellsEach, errorSeed, workshop);

        var likelihood = new ConditionLikelihood(condition, flow);
        var best = likelihood.BestOf(draws);
        var widening = new Widening(
            Misfit: Widening.OfMisfit(condition.Counts, likelihood.Masses(best), best.Length),
            Flow: Widening.OfFlowError(
                accuracy.Mean + accuracy.StandardError,
                condition.SortedCells.Length,
                best.Length
            ),
            Control: 0
        )
        {
            Shape = Widening.OfShape(condition, best),
        };
        var pressed = posterior.PressedCoordinates(index, draws);
        var state = new RefinementRound(round, index, FlowError: accuracy.Mean, widening, pressed, Retrained: false);
        return (state, ControlError.Of(condition, likelihood, best, seed, index));
    }

    private Surrogate[] Retrain(
        Posterior posterior,
        double[][][] draws,
        RefinementRound[] states,
        Rng random,
        Workshop workshop
    )
    {
        // The next posterior will differ from this one, so the new region also holds a hotter one.
        var hot = Pilot(posterior with { Temperature = 2 }, random.Bits(), workshop.Part(0, 0.1));
        var seed = random.Bits();
        int[][] groups = [.. ConditionsByFlow(posterior).Where(sharing => states[sharing[0]].Retrained)];
        var sharesDone = new double[groups.Length];
        Surrogate[] surrogates = [.. posterior.Surrogates];
        workshop.ForEach(groups.Length, group =>
        {
            void Report(double share, string? note)
            {
                sharesDone[group] = share;
                workshop.Report(0.1 + (0.9 * sharesDone.Average()), note);
            }

            var sharing = groups[group];
            var first = sharing[0];
            var distributions = Array.ConvertAll(sharing, index =>
                AroundPilot(posterior, index, draws[index], hot[index])
            );
            var trainer = Trainer.For(sharing.Length);
            var trained = trainer.Continue(
                surrogates[first].Flow,
                posterior.Conditions[first].Simulator,
                TrainingDistribution.Mixed(distributions),
                Rng.ForPiece(seed, first),
                workshop with
                {
                    Report = Report,
                }
            );
            foreach (var (index, distribution) in sharing.Zip(distributions))
            {
                var before = surrogates[index].Widening;
                var widening = before with { Flow = Math.Min(before.Flow, 1) };
                surrogates[index] = new Surrogate(trained.Flow, distribution.Region, widening);
            }
        });
        return surrogates;
    }

    private TrainingDistribution AroundPilot(Posterior posterior, int index, double[][] draws, double[][] hotDraws)
    {
        var condition = posterior.Conditions[index];
        var model = condition.Simulator.Model;
        return TrainingDistribution.AroundPilot(
            model,
            prior: CoversVaguerPrior ? condition.VaguerPrior() : condition.Prior,
            pilot: Array.ConvertAll(draws, draw => model.ToRidge(draw)),
            hot: Array.ConvertAll(hotDraws, draw => model.ToRidge(draw)),
            previous: posterior.Surrogates[index].Region
        );
    }
}

/// <summary>How one condition's flow stood after a round's pilot chains.</summary>
/// <param name="Pressed">The coordinates along which the pilot met the edge of the training region.</param>
public sealed record RefinementRound(
    int Round,
    int Condition,
    double FlowError,
    Widening Widening,
    IReadOnlyList<string> Pressed,
    bool Retrained
);
