using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>
/// Runs pilot chains and trains again around them, until every flow covers the posterior and is accurate there, or the
/// rounds run out. Whether that was reached is for the final check to say. Conditions that start with the same flow go on sharing it.
/// </summary>
/// <param name="Rounds">The most rounds of training.</param>
/// <param name="TargetError">In nats a cell.</param>
/// <param name="CoversVaguerPrior">The flows must also serve the posterior under the vaguer prior.</param>
public sealed record Refinement(int Rounds, double TargetError, SurrogateTrainer Trainer, bool CoversVaguerPrior)
{
    private const int ErrorDraws = 12,
        CellsForAGlance = 32768;

    /// <summary>Of the target. The check measures afresh, and should not find by chance that it was missed.</summary>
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
            var part = workshop.Part(
                round / (Rounds + 1.0),
                (round + 1) / (Rounds + 1.0),
                FormattableString.Invariant($"pilot {round + 1} of at most {Rounds + 1}")
            );
            var draws = Pilot(posterior, random.Bits(), part.Part(0, 0.1));
            var seed = random.Bits();
            var assessed = part.Map(draws.Length, index => Assess(posterior, round, index, draws[index], seed, part));
            var control = ControlError.Widenings([.. assessed.Select(own => own.Pull)], posterior.Joint().Groups);
            RefinementRound[] state =
            [
                .. assessed.Select(
                    (own, index) => own.State with { Widening = own.State.Widening with { Control = control[index] } }
                ),
            ];
            foreach (var sharing in Groups(posterior))
            {
                // Among many conditions some would always seem to miss by chance, so their errors are judged together.
                var again =
                    round < Rounds
                    && (
                        round == 0
                        || sharing.Average(index => state[index].FlowError) > Margin * TargetError
                        || sharing.Any(index =>
                            state[index].Pressed.Count > 0 || state[index].FlowError > 2 * TargetError
                        )
                    );
                Array.ForEach(sharing, index => state[index] = state[index] with { Retrained = again });
            }

            history.AddRange(state);
            posterior = posterior with
            {
                Surrogates =
                [
                    .. posterior.Surrogates.Zip(state, (surrogate, own) => surrogate with { Widening = own.Widening }),
                ],
            };
            if (!state.Any(own => own.Retrained))
            {
                return (posterior.Surrogates, history);
            }

            posterior = posterior with { Surrogates = Retrain(posterior, draws, state, random, part.Part(0.2, 1)) };
        }
    }

    private static int[][] Groups(Posterior posterior) =>
        [
            .. Enumerable
                .Range(0, posterior.Surrogates.Count)
                .GroupBy(index => posterior.Surrogates[index].Flow)
                .Select(sharing => sharing.ToArray()),
        ];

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

    private (RefinementRound State, ControlError Pull) Assess(
        Posterior posterior,
        int round,
        int index,
        double[][] draws,
        ulong seed,
        Workshop workshop
    )
    {
        var (condition, flow) = (posterior.Conditions[index], posterior.Surrogates[index].Flow);

        // A first flow is spread over a wide region, so it is always trained further. Otherwise the noise of one
        // measurement, about 6/cells, is brought to a fifth of the target.
        var isFirst = round == 0 && Rounds > 0;
        var cellsEach = isFirst ? CellsForAGlance : (int)Math.Clamp(8 / TargetError, CellsForAGlance, 1 << 20);
        var points = draws[..(draws.Length / (CoversVaguerPrior ? 2 : 1))].Spaced(ErrorDraws);
        var accuracy = LikelihoodError.OfFlow(
            condition,
            flow,
            points,
            cellsEach,
            Rng.ForPiece(seed, ~index).Bits(),
            workshop
        );
        var likelihood = new ConditionLikelihood(condition, flow);
        var best = likelihood.BestOf(draws);
        var widening = new Widening(
            Widening.OfMisfit(condition.Counts, likelihood.Masses(best), best.Length),
            Widening.OfFlowError(accuracy.Mean + accuracy.StandardError, condition.SortedCells.Length, best.Length),
            Control: 0
        )
        {
            Shape = Widening.OfShape(condition, best),
        };
        return (
            new(round, index, accuracy.Mean, widening, posterior.PressedCoordinates(index, draws), Retrained: false),
            ControlError.Of(condition, likelihood, best, seed, index)
        );
    }

    private Surrogate[] Retrain(
        Posterior posterior,
        double[][][] draws,
        RefinementRound[] state,
        Rng random,
        Workshop workshop
    )
    {
        // The next posterior will differ from this one, so the new region also holds a hotter one.
        var hot = Pilot(posterior with { Temperature = 2 }, random.Bits(), workshop.Part(0, 0.1));
        var seed = random.Bits();
        int[][] groups = [.. Groups(posterior).Where(sharing => state[sharing[0]].Retrained)];
        var shares = new double[groups.Length];
        Surrogate[] surrogates = [.. posterior.Surrogates];
        workshop.ForEach(groups.Length, number =>
        {
            var sharing = groups[number];
            TrainingDistribution[] parts =
            [
                .. sharing.Select(index =>
                {
                    var condition = posterior.Conditions[index];
                    double[][] Ridge(double[][] points) =>
                        [.. points.Select(draw => condition.Simulator.Model.ToRidge(draw))];
                    var prior = CoversVaguerPrior ? condition.VaguerPrior() : condition.Prior;
                    return TrainingDistribution.AroundPilot(
                        condition.Simulator.Model,
                        prior,
                        Ridge(draws[index]),
                        Ridge(hot[index]),
                        surrogates[index].Region
                    );
                }),
            ];
            var own = workshop with
            {
                Report = (share, note) =>
                {
                    shares[number] = share;
                    workshop.Report(0.1 + (0.9 * shares.Average()), note);
                },
            };
            var flow = Trainer
                .For(sharing.Length)
                .Continue(
                    surrogates[sharing[0]].Flow,
                    posterior.Conditions[sharing[0]].Simulator,
                    TrainingDistribution.Mixed(parts),
                    Rng.ForPiece(seed, sharing[0]),
                    own
                )
                .Flow;
            foreach (var (index, part) in sharing.Zip(parts))
            {
                surrogates[index] = new Surrogate(
                    flow,
                    part.Region,
                    surrogates[index].Widening with
                    {
                        Flow = Math.Min(surrogates[index].Widening.Flow, 1),
                    }
                );
            }
        });
        return surrogates;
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
