using FlowKin.Engine;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks from trained flows to a checked posterior: refine, mcmc and check.</summary>
internal sealed record PosteriorPlan(TaskNode Flows, IReadOnlyList<TaskNode> Chains, IReadOnlyList<TaskNode> Checks, TaskNode Estimates)
{
    /// <summary>What differs between a lab's experiment and a simulated study.</summary>
    /// <param name="TestsPrior">Whether chains also run under a vaguer prior.</param>
    internal sealed record Options(Units Units, bool TestsPrior, double XiError = 0, TaskNode? Beads = null, TaskInput? Control = null);

    public static PosteriorPlan Add(TaskGraph graph, string name, RunParameters parameters, IReadOnlyList<ConditionPlan> conditions, IReadOnlyList<FirstFlow> firstFlows, Options options)
    {
        ConditionSettings[] settings = [.. conditions.Select(condition => condition.Settings)];
        var data = ConditionPlan.All(conditions, condition => condition.ForFitting);
        var flows = graph.Add(
            name,
            new RefineFlows(parameters.Refine, parameters.Training.Device, settings, [.. firstFlows.Select(flow => flow.Conditions)], options.TestsPrior),
            data.WithEach("flow", firstFlows.Select(flow => flow.Task)));

        var length = new ChainSettings(parameters.Mcmc.Samples, parameters.Mcmc.WarmUp, parameters.Mcmc.Thinning);
        TaskNode[] AddChains(string kind, int count, bool vaguer) =>
            [.. Enumerable.Range(1, count).Select(number => graph.Add(FormattableString.Invariant($"{name}/{kind}-{number}"), new RunChain(length, settings, vaguer), data.With("flows", flows)))];
        var chains = AddChains("chain", parameters.Mcmc.Chains, vaguer: false);
        var vagueChains = AddChains("vague-prior", options.TestsPrior ? 2 : 0, vaguer: true);

        TaskNode[] checks = [.. conditions.Select((condition, index) => graph.Add(
            $"{name}/{condition.Name}", new CheckCondition(parameters.Check, condition.Settings, index), condition.ForFitting.With("control", options.Control).With("flows", flows).WithEach("chain", chains)))];
        var estimates = graph.Add(
            name,
            new Summarise(settings, options.Units, options.XiError),
            ConditionPlan.All(conditions, condition => condition.ForPrior).WithEach("chain", chains).WithEach("vague chain", vagueChains).WithTask("beads", options.Beads));
        return new PosteriorPlan(flows, chains, checks, estimates);
    }
}
