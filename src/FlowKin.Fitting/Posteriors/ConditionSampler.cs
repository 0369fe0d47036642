using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Posteriors;

/// <summary>
/// Samples one condition by itself: each contender, and the gene in any case. Each is sampled only as long as what is
/// claimed through it needs, so a gene that lost gets short chains.
/// </summary>
/// <param name="mayShareBeta">Whether there are other conditions to combine its β with.</param>
internal sealed class ConditionSampler(Course course, Verdict verdict, SamplingSettings settings, bool mayShareBeta)
{
    private const int ScepticsChains = 2;
    private const int SurplusForSharing = 4;

    /// <summary>A course's draws are dear, and nearly independent.</summary>
    private const int SurplusOfACourse = 2;

    /// <summary>In each chain of a course's candidate from which no median is taken.</summary>
    private const int DrawsOfALoser = 200;

    /// <summary>
    /// Draws that are combined with other conditions' lose some of their worth, so they start with more.
    /// </summary>
    private static readonly Goal ForSharing = new(Quantity: 0, MostRhat: 1.004, LeastEss: 2200);

    private static readonly Goal ForSharingACourse = new(Quantity: 0, MostRhat: 1.007, LeastEss: 1000);
    private static readonly Goal ForAClaim = new(Quantity: 0, Estimate.LargestRhat, Estimate.SmallestEss);
    private static readonly Goal Rough = new(Quantity: 0, Estimate.LargestRoughRhat, LeastEss: 130);
    private static readonly Goal RoughForSharing = new(Quantity: 0, MostRhat: 1.01, LeastEss: 700);

    private bool Shares => mayShareBeta && verdict.SpeaksOfBeta();

    public ConditionDraws Run(ulong seed, Workshop workshop)
    {
        if (verdict.Failure is not null)
        {
            return new ConditionDraws([], verdict.Failure);
        }

        int[] candidates = [.. verdict.Contenders.Prepend(verdict.Chosen).Prepend(verdict.Gene).Distinct()];
        int[] tested = [.. candidates.Where(IsTested)];
        var jobs = candidates
            .Select(place => (Place: place, IsSceptic: false))
            .Concat(tested.Select(place => (Place: place, IsSceptic: true)))
            .ToList();
        try
        {
            var done = 0;
            var draws = workshop.Map(jobs.Count, index =>
            {
                var (place, isSceptic) = jobs[index];
                var chains = Sample(place, isSceptic, Rng.ForPiece(seed, index), () =>
                    workshop.Progress((double)done / jobs.Count)
                );
                Interlocked.Increment(ref done);
                return chains;
            });

            CandidateDraws DrawsOf(int place)
            {
                var ofSceptic = jobs.IndexOf((place, true));
                var sceptics = ofSceptic < 0 ? Draws.None : draws[ofSceptic];
                return new CandidateDraws(
                    place,
                    draws[jobs.IndexOf((place, false))],
                    sceptics,
                    WideningOf(place),
                    SurplusOf(place)
                );
            }

            var sampled = new ConditionDraws([.. candidates.Select(DrawsOf)]);
            var beta = BetaEvidence.Of(course.Hypotheses, verdict, sampled, Rng.ForPiece(seed, jobs.Count));
            return sampled with { Beta = beta };
        }
        catch (Exception error) when (NumericalFailure.Is(error))
        {
            return new ConditionDraws([], error.Message);
        }
    }

    private Draws Sample(int place, bool isSceptic, Rng random, Action keepGoing)
    {
        var fit = verdict.Fits[place];
        var decidesKinetics = verdict.Switching == SwitchingVerdict.Needed && !isSceptic;
        var posterior = CandidatePosterior.Of(course, fit.Candidate).Widened(WideningOf(place).Factor, decidesKinetics);
        posterior = posterior.WithWells(fit.RateSpread, fit.Peaks[0]);
        if (isSceptic)
        {
            posterior = posterior with { Prior = course.Hypotheses.Of(fit.Candidate).ScepticsPrior };
        }

        if (verdict.Switching == SwitchingVerdict.Needed && fit.Candidate.ChangesAnything())
        {
            posterior = posterior.WithoutRidge();
        }

        // A sceptic's prior may reach a far ridge, and widening may lift a low peak. So each looks round for itself.
        var freshStarts = posterior.Model.Steady.Switches ? 4 : 1;
        var length = isSceptic ? settings with { Chains = ScepticsChains } : settings;
        var goals = GoalsOf(place, posterior.Model, isSceptic);
        var isConditional = place == verdict.Gene && goals.Count > 0;
        if (!course.IsTube && (goals.Count == 0 || (verdict.OnlyStretches(place) && !isConditional)))
        {
            length = length with { Samples = Math.Min(length.Samples, DrawsOfALoser) };
        }

        var runner = new ChainRunner(posterior, length, goals, SurplusOf(place));
        return runner.Run(fit.Peaks, freshStarts, random, keepGoing);
    }

    /// <summary>
    /// Whether it is sampled under the sceptic's prior too. The gene is, wherever anything is said of it. Its test
    /// serves the chosen rival as well,
    /// unless the gene has lost or the rival has a change of its own.
    /// </summary>
    private bool IsTested(int place)
    {
        var isChosen = place == verdict.Chosen && verdict.Contenders.Contains(place);
        var geneSpeaksForIt =
            verdict.Contenders.Contains(verdict.Gene) && !verdict.Fits[place].Candidate.ChangesAnything();
        return (place == verdict.Gene && !verdict.GeneLostACourse()) || (isChosen && !geneSpeaksForIt);
    }

    private int SurplusOf(int place)
    {
        var forSharing = course.IsTube ? SurplusForSharing : SurplusOfACourse;
        return Shares && place == verdict.Gene ? forSharing : 1;
    }

    /// <summary>
    /// Any shape of the lasting differences gives the cells' mean. So a rival of a tube is sampled without that term,
    /// and only its spread is stretched for it afterwards.
    /// </summary>
    private Widening WideningOf(int place)
    {
        var fit = verdict.Fits[place];
        var model = course.Hypotheses.Of(fit.Candidate).Model;
        var widening = course.LawOf(fit.Candidate, model).MeasuredWidening ?? fit.Widening;
        if (place != verdict.Gene && place != verdict.Chosen)
        {
            var ofChosen = verdict.Fits[verdict.Chosen].Widening;
            widening = widening with { Flow = ofChosen.Flow, Law = ofChosen.Law };
        }

        return fit.Candidate.IsRival && !fit.Candidate.ChangesAnything() ? widening with { Shape = 0 } : widening;
    }

    private List<Goal> GoalsOf(int place, CourseModel model, bool isSceptic)
    {
        if (verdict.GeneLostACourse() && !verdict.Fits[place].Candidate.IsRival)
        {
            return [];
        }

        var isShared = SurplusOf(place) > 1;
        var forAClaim = (isSceptic, isShared) switch
        {
            (true, true) when course.IsTube => RoughForSharing,
            (true, _) => Rough,
            _ when verdict.OnlyStretches(place) => Rough,
            (false, true) => course.IsTube ? ForSharing : ForSharingACourse,
            (false, false) => ForAClaim,
        };
        var goals = new List<Goal>();
        foreach (var (index, quantity) in model.Quantities.Index())
        {
            var standing = Claims.StandingOf(quantity, verdict);
            var isClaimed = standing == Standing.Claimed || (standing == Standing.UpperLimit && !isSceptic);
            if (isClaimed && verdict.Contenders.Contains(place))
            {
                goals.Add(forAClaim with { Quantity = index });
            }
            else if (standing == Standing.Conditional && place == verdict.Gene)
            {
                goals.Add(Rough with { Quantity = index });
            }
        }

        return goals;
    }
}
