using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Parameters;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>The rules for time courses and unstable reporters.</summary>
internal static class CourseRules
{
    private const int MostSamples = 200;

    public static void Check(ParameterRules rules, RunParameters parameters)
    {
        const string Remedy = "give doubling_time, in hours, or dilution_rate";
        var experiment = parameters.Experiment;
        var hasHalfLife = parameters.Model.HalfLife is not null || experiment.StandIn?.Model.HalfLife is not null;
        foreach (var (name, condition) in experiment.Conditions)
        {
            string[] key = ["experiment", "conditions", name];
            rules.Require(
                condition.IsCourse() || condition.Files.Count > 0,
                key,
                "needs files, or samples for a time course"
            );
            rules.Require(
                !condition.IsCourse() || condition.Files.Count == 0,
                [.. key, "files"],
                "cannot go with samples; list each file under its time"
            );
            rules.Require(
                condition.IsCourse() || condition.Changes is [ChangeSetting.Auto],
                [.. key, "changes"],
                "needs samples; a steady condition has no changes"
            );
            rules.Require(
                condition.IsTimed() || !hasHalfLife,
                key,
                $"needs a growth rate, to set half_life against; {Remedy}"
            );
            if (condition.IsCourse())
            {
                rules.Require(condition.IsTimed(), key, $"is a time course, which needs a growth rate; {Remedy}");
                CheckCourse(rules, key, condition, parameters.Model.AnyModel());
                CheckFlowCanServe(rules, key, condition, parameters.Model);
            }
        }

        if (experiment.StandIn is { } standIn)
        {
            var needsSizes =
                standIn.Conditions.Values.Any(truth => truth.After is not null)
                || standIn.Brightness > 0
                || (standIn.Forward && standIn.Model.HalfLife is not null);
            rules.Require(
                standIn.Sizes || !needsSizes,
                ["experiment", "stand_in", "sizes"],
                "must be true for after, for brightness, and for forward with a half_life"
            );
        }
    }

    private static void CheckTimes(ParameterRules rules, string[] key, ConditionParameters condition)
    {
        foreach (var (index, sample) in condition.Samples.Index())
        {
            rules.Require(
                sample.Hours() is not null,
                [.. key, "samples", Invariant($"{index}"), "time"],
                $"'{sample.Time}' is no time; expected a number of hours, or one with a unit as in 29 min or 1.5 h"
            );
            rules.Require(
                sample.Washout is null || sample.WashoutHours() is not null,
                [.. key, "samples", Invariant($"{index}"), "washout"],
                $"'{sample.Washout}' is no time; expected a number of hours, or one with a unit as in 90 min or 2 d"
            );
            rules.Require(
                sample.WashoutHours() is not < 0,
                [.. key, "samples", Invariant($"{index}"), "washout"],
                $"'{sample.Washout}' is before the treatment began; expected a time after 0, or 0 for never treated"
            );
        }
    }

    private static void CheckFlowCanServe(
        ParameterRules rules,
        string[] key,
        ConditionParameters condition,
        ModelParameters model
    )
    {
        const string Remedy =
            "needs the exact law, which cannot go with size: cycle, likelihood: flow or sampling: lineage; "
            + "set model.size and model.likelihood to auto, and sample a population";
        if (model.CoursesAreExact())
        {
            return;
        }

        rules.Require(!model.AnyModel().CanLock, ["model", "gene"], $"is {model.Gene}, which in a course {Remedy}");
        foreach (var (index, sample) in condition.Samples.Index())
        {
            var history = new History(sample.Hours()!.Value, sample.WashoutHours());
            rules.Require(!history.IsRecovering, [.. key, "samples", Invariant($"{index}"), "washout"], Remedy);
        }
    }

    private static void CheckCourse(ParameterRules rules, string[] key, ConditionParameters condition, GeneModel gene)
    {
        CheckTimes(rules, key, condition);
        var changesSwitching = condition.Changes.Any(change =>
            change is ChangeSetting.Activation or ChangeSetting.Inactivation
        );
        var files = condition.Samples.SelectMany(sample => sample.Files);
        var repeated = files.GroupBy(file => file).FirstOrDefault(same => same.Count() > 1)?.Key;
        rules.Require(
            TimedSampleParameters.MakeACourse(condition.Samples),
            [.. key, "samples"],
            "needs at least two times, one of them after 0; for a steady state, give files instead"
        );
        rules.Require(
            condition.Samples.Count <= MostSamples,
            [.. key, "samples"],
            Invariant($"has {condition.Samples.Count} entries, and the most is {MostSamples}; pool neighbouring times")
        );
        rules.Require(repeated is null, [.. key, "samples"], $"lists {repeated} twice; give each file once");
        rules.Require(
            condition.Changes.Count == 1 || !condition.Changes.Contains(ChangeSetting.Auto),
            [.. key, "changes"],
            "is either auto or a list of rates, and not both"
        );
        rules.Require(
            gene.Switches || !changesSwitching,
            [.. key, "changes"],
            $"names a rate that the {gene.Name} gene lacks; use production or loss"
        );
    }
}
