using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Posteriors;
using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Combining;

/// <summary>One condition's posterior of ln β under one prior, with its other parameters integrated out.</summary>
/// <param name="OfChains">The same from each chain alone. How they differ shows the error of a combination.</param>
internal sealed record BetaMarginal(LogPrior Prior, SmoothDensity Pooled, IReadOnlyList<SmoothDensity> OfChains)
{
    public static BetaMarginal Of(Draws draws, LogPrior prior)
    {
        var chains = Array.ConvertAll(draws.Chains, chain => Array.ConvertAll(chain, draw => draw[0]));
        var pooled = SmoothDensity.Of(QuantityChains.Pooled(chains), Convergence.Of(chains).BulkEss);
        return new BetaMarginal(prior, pooled, Array.ConvertAll(chains, pooled.RefittedTo));
    }
}

/// <summary>
/// All that the other conditions need to know of one that needs switching. It is a few hundred numbers.
/// </summary>
/// <param name="ControlShifts">See <see cref="ControlError.ShiftsOfProduction"/>.</param>
/// <param name="GivenOnlyTheMean">
/// See <see cref="PriorReference.LogDensityOfBeta"/>. Empty unless the prior is flat.
/// </param>
internal sealed record BetaEvidence(
    BetaMarginal Posterior,
    BetaMarginal Sceptics,
    double[] ControlShifts,
    double[] GivenOnlyTheMean
)
{
    /// <summary>Null for a condition that says nothing of β.</summary>
    public static BetaEvidence? Of(Hypotheses hypotheses, Verdict verdict, ConditionDraws draws, Rng random)
    {
        if (!verdict.SpeaksOfBeta() || draws.Failure is not null)
        {
            return null;
        }

        var fit = verdict.Fits[verdict.Gene];
        var hypothesis = hypotheses.Of(fit.Candidate);
        var ofGene = draws.Of(verdict.Gene);
        var prior = hypothesis.Prior.Parameters[0];
        var mean = hypothesis.Model.Values(fit.Peaks[0])[hypothesis.Model.PlaceOf(DerivedQuantity.MeanProduction)];
        return new BetaEvidence(
            BetaMarginal.Of(ofGene.Posterior, prior),
            BetaMarginal.Of(ofGene.Sceptics, hypothesis.ScepticsPrior.Parameters[0]),
            fit.ControlShifts,
            prior.IsFlat ? new PriorReference(hypothesis.Model, hypothesis.Prior, mean, random).LogDensityOfBeta() : []
        );
    }
}
