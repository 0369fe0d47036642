using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Posteriors;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Checking;

/// <summary>All that one condition says by itself.</summary>
/// <param name="DensityLn">Of its gene's chains, for each draw.</param>
internal sealed record ConditionOutcome(
    ConditionCheck Check,
    SimulatedCells Simulated,
    IReadOnlyList<QuantityResult> Results,
    double[] DensityLn
)
{
    /// <summary>If a calculation fails here or has failed before, every quantity repeats its prior.</summary>
    public static ConditionOutcome Of(
        string name,
        Course course,
        Verdict verdict,
        ConditionDraws draws,
        CheckSettings checking,
        EstimationSettings estimating,
        Rng random,
        Workshop workshop
    )
    {
        ConditionOutcome Estimated(ConditionCheck check, SimulatedCells simulated)
        {
            var estimation = new Estimation(name, course.Hypotheses, check.Verdict, draws, estimating, random);
            return new ConditionOutcome(check, simulated, estimation.Run(), estimation.DensityLn());
        }

        try
        {
            var (check, simulated) = new ConditionChecker(course, verdict, draws, checking, workshop).Run(random);
            return Estimated(check, simulated);
        }
        catch (Exception error) when (NumericalFailure.Is(error))
        {
            return Estimated(ConditionCheck.Failed(error.Message), SimulatedCells.None);
        }
    }
}
