using FlowKin.Fitting.Combining;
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
        rules.Require(
            parameters.Model.HalfLife is null
                && !parameters.Experiment.Conditions.Values.Any(condition => condition.IsCourse()),
            ["paper"],
            "cannot go with a time course or a half_life; set it to null"
        );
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
            var model = study.Simulator.Model();
            void NamesAll(IEnumerable<string> names, string[] key) =>
                rules.Require(
                    names.ToHashSet().SetEquals(model.ParameterNames),
                    key,
                    $"must name exactly these: {string.Join(", ", model.ParameterNames)}"
                );

            NamesAll(study.Given.Prior.Keys, ["paper", study.Name, "prior"]);
            foreach (var (name, prior) in model.ParameterNames.Zip(study.Condition().Prior!.Parameters))
            {
                rules.Require(
                    !prior.IsFlat,
                    ["paper", study.Name, "prior", name],
                    "needs log_mean and log_sd, since the flow is trained over it"
                );
                rules.CheckPrior(study.Given.Prior[name], prior, ["paper", study.Name, "prior", name]);
            }

            foreach (var (index, truth) in study.Given.Truths.Index())
            {
                string[] key = ["paper", study.Name, "truths", Invariant($"{index}")];
                NamesAll(truth.Keys, key);
                foreach (var (name, prior) in model.ParameterNames.Zip(study.Condition().Prior!.Parameters))
                {
                    var (lowest, highest) = (
                        Math.Exp(Math.Max(prior.Mean - (4 * prior.Sd), prior.Lower)),
                        Math.Exp(Math.Min(prior.Mean + (4 * prior.Sd), prior.Upper))
                    );
                    rules.Require(
                        truth[name] >= lowest && truth[name] <= highest,
                        [.. key, name],
                        Invariant(
                            $"must lie within four SDs of its prior, where the flow is trained: from {lowest:G3} to {highest:G3}"
                        )
                    );
                }
            }
        }
    }
}
