using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Posteriors;
using FlowKin.Inference;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>
/// One turn of simulation-based calibration: draw a truth from the prior, simulate an experiment, and fit it.
/// </summary>
/// <param name="Widens">Whether the fit is widened for its measured errors, as a real one is.</param>
public sealed record CalibrationTrial(IReadOnlyList<CalibrationTrial.Design> Conditions, int Cells, bool Widens)
{
    /// <summary>For each condition, its true parameters and the draws of one chain.</summary>
    public IReadOnlyList<(double[] Truth, double[][] Draws)> Run(Rng random)
    {
        var designs = Conditions.Select(design => new Trial.Design(
            design.Simulator,
            design.Prior,
            design.StrayLimit,
            new FlowSource(design.Surrogate)
        ));
        return new Trial([.. designs], Cells, Widens).Run(random);
    }

    /// <summary>A condition without its cells. Its flow was trained over its prior.</summary>
    public sealed record Design(CellSimulator Simulator, Prior Prior, Surrogate Surrogate, double StrayLimit);
}

/// <summary>
/// <see cref="CalibrationTrial"/>, with either source of a likelihood. The true conditions have one β. With flows they
/// are sampled in the paper's joint chain, and with the exact law each by itself and then combined.
/// </summary>
internal sealed record Trial(IReadOnlyList<Trial.Design> Designs, int Cells, bool Widens)
{
    private const int ErrorDraws = 4;
    private const int Surplus = 4;

    private static readonly ChainLength Pilot = new(Candidates: 250, WarmUp: 1500, Draws: 400, Thinning: 2);
    private static readonly ChainLength Final = new(Candidates: 250, WarmUp: 3000, Draws: 2000, Thinning: 3);
    private static readonly SamplingSettings Alone = new(Chains: 2, Samples: 1000);

    private bool SharesBeta => JointPosterior.Shares(Designs[0].Simulator.Model);

    public IReadOnlyList<(double[] Truth, double[][] Draws)> Run(Rng random)
    {
        var logBeta = Designs[0].Prior.Parameters[0].Draw(random);
        double[][] truths = [.. Designs.Select(design => design.Prior.Draw(random))];
        foreach (var truth in SharesBeta ? truths : [])
        {
            truth[0] = logBeta;
        }

        Condition[] conditions =
        [
            .. Designs.Zip(truths, (design, truth) => WithCommonPrior(design).Simulate(truth, Cells, random)),
        ];
        var draws = Designs[0].Flow is null ? OneByOne(conditions, random) : InAJointChain(conditions, random);
        return [.. truths.Zip(draws)];
    }

    /// <summary>A shared β has the first condition's prior.</summary>
    private Design WithCommonPrior(Design design) =>
        SharesBeta
            ? design with
            {
                Prior = new Prior([Designs[0].Prior.Parameters[0], .. design.Prior.Parameters.Skip(1)]),
            }
            : design;

    private double[][][] OneByOne(Condition[] conditions, Rng random)
    {
        var combines = SharesBeta && conditions.Length > 1;
        var alone = Array.ConvertAll(conditions, condition => SampleAlone(condition, combines ? Surplus : 1, random));
        if (!combines)
        {
            return Array.ConvertAll(alone, sampled => sampled.Draws.Pooled());
        }

        var marginals = Array.ConvertAll(alone, sampled =>
            BetaMarginal.Of(sampled.Draws, sampled.Posterior.Prior.Parameters[0])
        );
        var logBetas = SharedBeta.Draw(marginals, commonError: 0, Alone.Samples, random);
        return Array.ConvertAll(alone, sampled =>
            new GivenBeta(sampled.Posterior.Model, sampled.Posterior.Prior, sampled.Draws).At(logBetas).Pooled()
        );
    }

    private (CandidatePosterior Posterior, Draws Draws) SampleAlone(Condition condition, int surplus, Rng random)
    {
        var course = Course.OfTube(condition);
        var candidate = new Candidate(((GeneModel)condition.Simulator.Model).Name, IsRival: false, Changes: []);
        var fit = new CandidateSearch(course, candidate, leads: [], random).Judge(misfit: 1);
        var posterior = CandidatePosterior.Of(course, candidate).Widened(widening: 1, decidesKinetics: true);
        if (Widens)
        {
            var peak = fit.Peaks[0];
            var error = posterior.Law.ErrorAt(peak, posterior.Precision, random);
            var widening = fit.Widening with { Law = Widening.OfFlowError(error.Exact, Cells, peak.Length) };
            posterior = posterior.Widened(widening.Factor, decidesKinetics: true);
        }

        var quantities = Enumerable.Range(0, posterior.Model.Quantities.Count);
        Goal[] goals =
        [
            .. quantities.Select(quantity => new Goal(quantity, Estimate.LargestRhat, Estimate.SmallestEss)),
        ];
        var draws = new ChainRunner(posterior, Alone, goals, surplus).Run(
            fit.Peaks,
            freshStarts: 4,
            random,
            keepGoing: () => { }
        );
        return (posterior, draws);
    }

    private double[][][] InAJointChain(Condition[] conditions, Rng random)
    {
        var posterior = new JointPosterior(conditions, [.. Designs.Select(design => design.Flow!)]);
        if (Widens)
        {
            var pilot = posterior.Sample(Pilot, random);
            var widened = conditions.Select(
                (condition, index) => Widened(Designs[index].Flow!, condition, pilot.Of(index), random)
            );
            posterior = posterior with { Sources = [.. widened] };
        }

        var chain = posterior.Sample(Final, random);
        return [.. Enumerable.Range(0, conditions.Length).Select(chain.Of)];
    }

    /// <summary>
    /// Without a law, a flow's error is measured with 16 times the cells, which resolves a widening of 0.2.
    /// </summary>
    private FlowSource Widened(FlowSource source, Condition condition, double[][] pilot, Rng random)
    {
        var cellsEach = 16 * Cells / ErrorDraws;
        var accuracy = LikelihoodError.OfFlow(
            condition,
            source.Flow,
            pilot.Spaced(ErrorDraws),
            cellsEach,
            random.Bits(),
            Workshop.Serial
        );
        return source with
        {
            Widening = Widening.Measure(condition, source.Over(condition), pilot, accuracy.Mean, random),
        };
    }

    /// <param name="Flow">Null for the exact law.</param>
    public sealed record Design(CellSimulator Simulator, Prior Prior, double StrayLimit, FlowSource? Flow)
    {
        public Condition Simulate(double[] truth, int cells, Rng random) =>
            new(Simulator, Prior, Simulator.Cells(truth, cells, random)) { StrayLimit = StrayLimit };
    }
}
