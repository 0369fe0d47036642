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
        var steady = plan.Parameters.Experiment with
        {
            Conditions = plan.Parameters.Experiment.Conditions.Where(own => !own.Value.IsCourse()).ToDictionary(),
        };
        var model = plan.Parameters.Model.AsInThePaper() with
        {
            Likelihood = plan.Parameters.Model.HalfLife is null
                ? plan.Parameters.Model.Likelihood
                : LikelihoodChoice.Flow,
        };
        var given = plan.Parameters with { Experiment = steady, Model = model };
        plan =
            given.Model == plan.Parameters.Model
                ? plan
                : new ExperimentPlan(graph, given, files, " (the paper's model)");
        var lineage = given.Model.Sampling == Sampling.Lineage;
        var trims = given.Cleaning.OutlierGate == OutlierFeatures.ScatterAndFluorescence;
        var twice = given.Abc.Role == AbcRole.Prior;
        (string Name, RunParameters Parameters)[] changes =
        [
            (
                lineage ? "population clock" : "lineage clock",
                given with
                {
                    Model = given.Model with { Sampling = lineage ? Sampling.Population : Sampling.Lineage },
                }
            ),
            (
                trims ? "scatter-only gate" : "fluorescence gate",
                given with
                {
                    Cleaning = given.Cleaning with
                    {
                        OutlierGate = trims ? OutlierFeatures.Scatter : OutlierFeatures.ScatterAndFluorescence,
                    },
                }
            ),
            (
                twice ? "default prior" : "ABC prior",
                given with
                {
                    Abc = given.Abc with { Role = twice ? AbcRole.Training : AbcRole.Prior },
                }
            ),
        ];
        var fits = changes
            .Select(change => new ExperimentPlan(graph, change.Parameters, files, $" ({change.Name})"))
            .Prepend(plan)
            .ToArray();

        var name = $"{given.Experiment.Name}-conventions";
        var work = new CompareConventions(
            [lineage && trims && twice ? "the paper's" : "as given", .. changes.Select(change => change.Name)],
            [.. fits.Select(fit => fit.Fit.Estimates)],
            [.. plan.JointTubes.Tubes.Select(tube => tube.Name)],
            given.Experiment.Truths()
        )
        {
            Synthetic = synthetic,
        };
        var task = graph.AddTyped(name, work);
        return new ResultFolder(name, task, artifact => artifact.ReadJson<Digest>("digest"));
    }
}
