using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Stages;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Summaries;

namespace FlowKin.Paper.Conventions;

/// <summary>Fits an experiment again with each of three conventions switched to its other value.</summary>
internal static class ConventionsPlan
{
    public static ResultFolder Add(TaskGraph graph, ExperimentPlan plan, SamplePlan files, bool synthetic)
    {
        var given = TubesUnderPapersModel(plan.Parameters);
        var hasPapersModel = given.Model == plan.Parameters.Model;
        var reference = hasPapersModel ? plan : new ExperimentPlan(graph, given, files, " (the paper's model)");

        Variant[] variants = [WithOtherClock(given), WithOtherGate(given), WithOtherPrior(given)];
        ExperimentPlan PlanOf(Variant variant) => new(graph, variant.Parameters, files, $" ({variant.Name})");
        ExperimentPlan[] fits = [reference, .. variants.Select(PlanOf)];

        var isAsInPaper = FollowsLineage(given) && GatesFluorescence(given) && TakesAbcAsPrior(given);
        var referenceName = isAsInPaper ? "the paper's" : "as given";
        var work = new CompareConventions(
            [referenceName, .. variants.Select(variant => variant.Name)],
            [.. fits.Select(fit => fit.Fit.Estimates)],
            [.. reference.JointTubes.Tubes.Select(tube => tube.Name)],
            given.Experiment.Truths()
        )
        {
            Synthetic = synthetic,
        };
        var name = $"{given.Experiment.Name}-conventions";
        var task = graph.AddTyped(name, work);
        return new ResultFolder(name, task, artifact => artifact.ReadJson<Digest>("digest"));
    }

    private static RunParameters TubesUnderPapersModel(RunParameters parameters)
    {
        var tubes = parameters.Experiment.Conditions.Where(condition => !condition.Value.IsCourse());
        var experiment = parameters.Experiment with { Conditions = tubes.ToDictionary() };
        var likelihood = parameters.Model.HalfLife is null ? parameters.Model.Likelihood : LikelihoodChoice.Flow;
        var model = parameters.Model.AsInThePaper() with { Likelihood = likelihood };
        return parameters with { Experiment = experiment, Model = model };
    }

    private static bool FollowsLineage(RunParameters given) => given.Model.Sampling == Sampling.Lineage;

    private static bool GatesFluorescence(RunParameters given) =>
        given.Cleaning.OutlierGate == OutlierFeatures.ScatterAndFluorescence;

    private static bool TakesAbcAsPrior(RunParameters given) => given.Abc.Role == AbcRole.Prior;

    private static Variant WithOtherClock(RunParameters given)
    {
        RunParameters With(Sampling sampling) => given with { Model = given.Model with { Sampling = sampling } };
        return FollowsLineage(given)
            ? new Variant("population clock", With(Sampling.Population))
            : new Variant("lineage clock", With(Sampling.Lineage));
    }

    private static Variant WithOtherGate(RunParameters given)
    {
        RunParameters With(OutlierFeatures gate) =>
            given with
            {
                Cleaning = given.Cleaning with { OutlierGate = gate },
            };
        return GatesFluorescence(given)
            ? new Variant("scatter-only gate", With(OutlierFeatures.Scatter))
            : new Variant("fluorescence gate", With(OutlierFeatures.ScatterAndFluorescence));
    }

    private static Variant WithOtherPrior(RunParameters given)
    {
        RunParameters With(AbcRole role) => given with { Abc = given.Abc with { Role = role } };
        return TakesAbcAsPrior(given)
            ? new Variant("default prior", With(AbcRole.Training))
            : new Variant("ABC prior", With(AbcRole.Prior));
    }

    private sealed record Variant(string Name, RunParameters Parameters);
}
