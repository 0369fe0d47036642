using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries.Figures;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>A condition whose candidates have been compared.</summary>
/// <param name="Replicates">Null unless it is a tube whose replicates are kept apart.</param>
internal sealed record ComparedCondition(
    CourseSettings Course,
    StoredVerdict Verdict,
    AlignedReplicates? Replicates = null
);

/// <summary>Checked conditions, and what they say together.</summary>
/// <param name="Joint">Null unless the tubes were also sampled in one chain.</param>
internal sealed record Fit(IReadOnlyList<CheckedCondition> Conditions, StoredEstimates Estimates, JointChains? Joint);

/// <summary>
/// The tasks from some conditions to their estimates: compare, mcmc and check for each, and one to combine them.
/// </summary>
internal sealed class FitPlan(TaskGraph graph, string name, RunParameters parameters)
{
    private const int ScepticsChains = 2;

    public static JointTubes TubesOf(IEnumerable<ComparedCondition> conditions)
    {
        var tubes = conditions.Where(condition => condition.Course.IsTube()).ToList();
        return new JointTubes(
            [.. tubes.Select(tube => tube.Course.First() with { Control = null })],
            [.. tubes.Select(tube => tube.Verdict)]
        );
    }

    public StoredVerdict AddComparison(CourseSettings course) =>
        graph.Make(NameOf(course), new CompareCandidates(course));

    public StoredLaws AddLaws(JointTubes tubes, StoredFlows? asFlows = null) =>
        graph.Make(name, new PrepareLaws(tubes) { AsFlows = asFlows });

    public StoredFlows AddJointRefinement(JointTubes tubes, IReadOnlyList<FirstFlow> flows, bool coversVaguerPrior) =>
        graph.Make(
            name,
            new RefineFlows(
                parameters.Refine,
                parameters.Training.Device,
                tubes.Tubes,
                tubes.Verdicts,
                flows,
                coversVaguerPrior
            )
        );

    /// <param name="testsPrior">Whether chains also run under the sceptic's prior.</param>
    public JointChains AddJointChains(JointTubes tubes, StoredLikelihoods likelihoods, int count, bool testsPrior)
    {
        StoredChain[] Chains(string kind, int number, bool vaguerPrior)
        {
            var work = new RunJointChain(parameters.Mcmc.OfOneChain(), tubes, likelihoods, vaguerPrior);
            return
            [
                .. Enumerable.Range(1, number).Select(chain => graph.Make(Invariant($"{name}/{kind}-{chain}"), work)),
            ];
        }

        var chains = Chains("chain", count, vaguerPrior: false);
        var sceptics = Chains("vague-prior", testsPrior ? ScepticsChains : 0, vaguerPrior: true);
        return new JointChains(likelihoods, chains, sceptics);
    }

    /// <param name="conditions">The tubes come first.</param>
    /// <param name="joint">Null to sample each condition only by itself.</param>
    public Fit Add(IReadOnlyList<ComparedCondition> conditions, JointChains? joint, Amounts amounts)
    {
        var mcmc = parameters.Mcmc;
        var estimation = new EstimationSettings(
            amounts.Units,
            parameters.Prior.For(Genes.Default),
            mcmc.Chains * mcmc.Samples!.Value
        );
        var mayShareBeta =
            joint is null && conditions.Count > 1 && parameters.Model.Beta != Fitting.Combining.BetaSetting.Own;
        var sampling = joint is null ? mcmc.OfOneCondition() : mcmc.BesideAJointChain();

        var checkedConditions = new List<CheckedCondition>();
        foreach (var (place, (course, verdict, replicates)) in conditions.Index())
        {
            var alone = graph.Make(
                NameOf(course),
                new SampleCondition(sampling, course.WithoutControl(), verdict, mayShareBeta)
            );
            var chains =
                course.IsTube() && joint is not null
                    ? new ConditionChains(alone, joint, place)
                    : new ConditionChains(alone);
            var asSampled = chains.Joint is null ? course : course with { SteadyFlow = FlowOf(chains.Joint, place) };

            // Without a flow there is none to check, so its target must rerun nothing.
            var target = asSampled.SteadyFlow is null ? 0 : parameters.Refine.FlowError;
            var checking = new CheckCondition(
                parameters.Check,
                target,
                estimation,
                asSampled,
                verdict,
                chains,
                replicates
            );
            checkedConditions.Add(new CheckedCondition(asSampled, chains, graph.Make(NameOf(course), checking)));
        }

        var combining = new CombineConditions(
            [.. checkedConditions.Select(condition => condition with { Course = condition.Course.ModelAndPrior() })],
            parameters.Model.Beta!.Value,
            estimation,
            amounts,
            mcmc.Chains,
            InDetail: [.. Layouts.InDetail(conditions).Select(condition => condition.Course.Name)]
        );
        return new Fit(checkedConditions, graph.Make(name, combining), joint);
    }

    private static FlowOfTube? FlowOf(JointChains joint, int place) =>
        joint.Likelihoods is StoredFlows flows ? new FlowOfTube(flows, place) : null;

    private string NameOf(CourseSettings course) => $"{name}/{course.Name}";
}
