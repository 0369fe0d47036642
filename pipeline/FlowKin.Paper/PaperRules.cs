using FlowKin.Fitting.Combining;
using FlowKin.Inference;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using static System.FormattableString;

namespace FlowKin.Paper;

/// <summary>The rules for the paper section, whose keys depend on each model.</summary>
internal static class PaperRules
{
    public static void Check(ParameterRules rules, RunParameters parameters)
    {
        if (parameters.Paper is not { } paper)
        {
            return;
        }

        CheckExperiment(rules, parameters);
        rules.CheckDevice(paper.Training, ["paper", "training"]);
        foreach (var name in paper.Figures.Keys)
        {
            rules.Require(
                PaperPlan.Figures.Contains(name),
                ["paper", "figures", name],
                $"is no figure; expected one of {string.Join(", ", PaperPlan.Figures)}"
            );
        }

        foreach (var study in Study.AllOf(paper))
        {
            CheckPrior(rules, study);
            foreach (var (index, truth) in study.Given.Truths.Index())
            {
                CheckTruth(rules, study, truth, key: ["paper", study.Name, "truths", Invariant($"{index}")]);
            }
        }
    }

    private static void CheckExperiment(ParameterRules rules, RunParameters parameters)
    {
        rules.Require(
            !parameters.Experiment.Name.Equals(PaperPlan.Name, StringComparison.OrdinalIgnoreCase),
            ["experiment", "name"],
            "is the name of the paper's own folder; choose another"
        );
        rules.Require(
            parameters.Model.Gene == Study.SwitchingGene,
            ["model", "gene"],
            $"must be {Study.SwitchingGene} beside a paper section; to fit another gene, set paper to null"
        );
        rules.Require(
            parameters.Model.Beta == BetaSetting.Shared,
            ["model", "beta"],
            "must be shared beside a paper section, whose chain is a joint one; or set paper to null"
        );
        rules.Require(
            parameters.Experiment.Channels.Size is not null,
            ["experiment", "channels", "size"],
            "is required beside a paper section, whose figures show the gates"
        );
        rules.Require(
            parameters.Experiment.Control is not null,
            ["experiment", "control"],
            "is required beside a paper section"
        );

        var hasCourse = parameters.Experiment.Conditions.Values.Any(condition => condition.IsCourse());
        rules.Require(
            parameters.Model.HalfLife is null && !hasCourse,
            ["paper"],
            "cannot go with a time course or a half_life; set it to null"
        );
    }

    private static void CheckPrior(ParameterRules rules, Study study)
    {
        RequireEveryParameter(rules, study, study.Given.Prior.Keys, key: ["paper", study.Name, "prior"]);
        foreach (var (name, prior) in PriorsOf(study))
        {
            string[] key = ["paper", study.Name, "prior", name];
            rules.Require(!prior.IsFlat, key, "needs log_mean and log_sd, since the flow is trained over it");
            rules.CheckPrior(study.Given.Prior[name], prior, key);
        }
    }

    private static void CheckTruth(
        ParameterRules rules,
        Study study,
        IReadOnlyDictionary<string, double> truth,
        string[] key
    )
    {
        RequireEveryParameter(rules, study, truth.Keys, key);
        foreach (var (name, prior) in PriorsOf(study))
        {
            var lowest = Math.Exp(Math.Max(prior.Mean - (4 * prior.Sd), prior.Lower));
            var highest = Math.Exp(Math.Min(prior.Mean + (4 * prior.Sd), prior.Upper));
            var range = Invariant($"from {lowest:G3} to {highest:G3}");
            rules.Require(
                truth[name] >= lowest && truth[name] <= highest,
                [.. key, name],
                $"must lie within four SDs of its prior, where the flow is trained: {range}"
            );
        }
    }

    private static void RequireEveryParameter(
        ParameterRules rules,
        Study study,
        IEnumerable<string> given,
        string[] key
    )
    {
        var names = study.Simulator.Model().ParameterNames;
        rules.Require(given.ToHashSet().SetEquals(names), key, $"must name exactly these: {string.Join(", ", names)}");
    }

    private static IEnumerable<(string Name, LogPrior Prior)> PriorsOf(Study study) =>
        study.Simulator.Model().ParameterNames.Zip(study.Condition().Prior!.Parameters);
}
