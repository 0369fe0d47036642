using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Calibration;

/// <summary>What the synthetic experiments of all studies have in common.</summary>
internal static class SyntheticExperiment
{
    /// <summary>The name of the condition, where there is only one.</summary>
    public const string Condition = "gene";

    /// <summary>The true signal per molecule.</summary>
    public const double Xi = 0.0533;

    public static string GeneThat(bool switches) => switches ? Genes.Default.Name : "always-on";

    public static double LogUniform(this Rng random, double least, double most) =>
        Math.Exp(random.Uniform(Math.Log(least), Math.Log(most)));

    /// <summary>Per cycle, of cells that settle at 15 to 100 times the mean autofluorescence of 1,500.</summary>
    public static double DrawActiveProduction(Rng random) =>
        random.LogUniform(least: 22_500, most: 150_000) / Xi * Math.Log(2);

    /// <summary>One in four is dark.</summary>
    /// <param name="brightest">The most that it makes, over what the first strain does.</param>
    public static SecondStrainParameters DrawSecondStrain(double brightest, Rng random) =>
        new()
        {
            Share = random.Uniform(low: 0.15, high: 0.7),
            Level = random.Below(4) == 0 ? 0 : random.LogUniform(least: 0.02, most: brightest),
        };

    /// <summary>With one file for its condition, and a control and beads of its own.</summary>
    public static ExperimentParameters Of(string name, StandInParameters standIn)
    {
        var channels = new ChannelParameters
        {
            Fluorescence = "FL1-A",
            Size = "FSC-A",
            SizeHeight = "FSC-H",
            Granularity = standIn.Sizes ? "SSC-A" : null,
        };
        var condition = new ConditionParameters { Files = [$"{name}.fcs"] };
        return new ExperimentParameters
        {
            Name = name,
            Channels = channels,
            Beads = new() { File = $"{name}-beads.fcs", Values = [74471, 164770, 410977, 1291440, 7372326, 18463961] },
            Control = new() { Files = [$"{name}-control.fcs"] },
            Conditions = new Dictionary<string, ConditionParameters> { [Condition] = condition },
            StandIn = standIn,
        };
    }

    /// <summary>A run that trains and samples as the given one does.</summary>
    public static RunParameters RunLike(RunParameters given, ExperimentParameters experiment, ModelParameters model) =>
        new()
        {
            Experiment = experiment,
            Model = model,
            Training = given.Training,
            Refine = given.Refine,
            Mcmc = given.Mcmc,
        };

    /// <summary>The same, with no key of the model set.</summary>
    public static RunParameters RunUnderDefaults(RunParameters given, ExperimentParameters experiment) =>
        RunLike(given, experiment, new ModelParameters()).Settled();

    public static ExperimentPlan Plan(TaskGraph graph, RunParameters parameters)
    {
        var files = new SamplePlan(graph, parameters.Experiment, folder: null);
        return new ExperimentPlan(graph, parameters, files, $" ({parameters.Experiment.Name})");
    }
}

/// <summary>A stand-in's cells, and what the gates did with them.</summary>
internal sealed record GrownSample(StoredStandIn Cells, StoredSample Cleaned)
{
    public GatedVolumes Volumes(TaskContext context) =>
        new(Cells.Volumes(context), Cleaned.Events(context).Shared<string>("fate"));
}
