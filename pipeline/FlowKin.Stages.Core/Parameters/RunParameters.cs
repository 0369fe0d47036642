using System.ComponentModel;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Kinetics.Models;
using FlowKin.Summaries;

namespace FlowKin.Stages.Parameters;

/// <summary>A parameter file. Each property's name, in snake_case, is a key that users rely on.</summary>
internal sealed record RunParameters
{
    [Description("Every random draw derives from it.")]
    public ulong Seed { get; init; } = 1;

    [Description("The samples to fit.")]
    public required ExperimentParameters Experiment { get; init; }

    [Description("The gates.")]
    public CleaningParameters Cleaning { get; init; } = new();

    [Description("The gene, its cells, and where the likelihood comes from.")]
    public ModelParameters Model { get; init; } = new();

    [Description("Independent priors on the logarithms of the parameters. Not used where abc.role is prior.")]
    public PriorParameters Prior { get; init; } = new();

    [Description(
        "The rough fit that finds where to train. This section and the next two serve only a flow, unless "
            + "abc.role is prior."
    )]
    public AbcParameters Abc { get; init; } = new();

    [Description("Each condition's first flow.")]
    public TrainingParameters Training { get; init; } = new();

    [Description("Further training around the posterior.")]
    public RefineParameters Refine { get; init; } = new();

    [Description("The chains.")]
    public McmcParameters Mcmc { get; init; } = new();

    [Description("The comparison with fresh simulations.")]
    public CheckParameters Check { get; init; } = new();

    [Description("For flowkin calibrate.")]
    public CalibrationParameters Calibration { get; init; } = new();

    [Description("For --executor slurm. None of it enters a key, so a change reruns nothing.")]
    public SlurmParameters Slurm { get; init; } = new();

    [Description("Adds the paper's three simulated models, its figures and its claims.")]
    public PaperParameters? Paper { get; init; }

    /// <summary>Every later step reads the model's keys as this leaves them.</summary>
    public RunParameters Settled()
    {
        var defaultReplicates = IsAsInThePaper() ? ReplicateSetting.Pooled : ReplicateSetting.Separate;
        var settled = this with
        {
            Experiment = Experiment with { Replicates = Experiment.Replicates ?? defaultReplicates },
            Model = Model.Settled(Experiment, IsAsInThePaper()),
        };
        return settled with { Mcmc = Mcmc with { Samples = Mcmc.Samples ?? settled.DefaultSamples() } };
    }

    /// <summary>
    /// Whether the tubes are sampled in the paper's joint chain. A course cannot be in one, so beside a course β is
    /// shared by combining the conditions, unless the paper's conventions are asked for.
    /// </summary>
    public bool UsesJointChain()
    {
        return Model.Beta == BetaSetting.Shared && (IsAsInThePaper() || !Experiment.HasCourses());
    }

    public LikelihoodChoice LikelihoodOfTubes() =>
        Model.Likelihood == LikelihoodChoice.Flow || !Model.HasLaw(Experiment)
            ? LikelihoodChoice.Flow
            : LikelihoodChoice.Exact;

    /// <summary>With the likelihood that the tubes take, or the courses if there are no tubes.</summary>
    public ModelParameters ModelAsUsed()
    {
        var ofCourses = Model.CoursesAreExact() ? LikelihoodChoice.Exact : LikelihoodChoice.Flow;
        var hasTubes = Experiment.Conditions.Values.Any(condition => !condition.IsCourse());
        return Model with { Likelihood = hasTubes ? LikelihoodOfTubes() : ofCourses };
    }

    /// <summary>Whether a control gives the background.</summary>
    public bool UsesControl() => Experiment.Control is not null && Model.Background != BackgroundSetting.None;

    /// <summary>A joint chain has one model for all tubes, so beside it the data decide nothing.</summary>
    public ModelChoices Choices(bool ofTube)
    {
        if (ofTube && UsesJointChain())
        {
            return new ModelChoices();
        }

        var choosesGene = Model.Gene == FittedGeneChoicesAttribute.Auto;
        var followBackground = Model.DarkCells == DarkCellsSetting.Auto;
        bool MayBeAdded(ModelParameter parameter) =>
            (followBackground && parameter == ModelParameter.DarkCells)
            || (choosesGene && parameter == LeakyModel.Leak);
        var priors = Genes
            .WithPriors.Where(MayBeAdded)
            .Select(parameter => new NamedPrior(parameter.Name, Prior.Named(parameter.Name).For(parameter)));
        return new ModelChoices(Model.Background!.Value)
        {
            ChoosesGene = choosesGene,
            HasControl = UsesControl(),
            DarkCellsFollowBackground = followBackground,
            OtherPriors = [.. priors],
        };
    }

    private bool IsAsInThePaper() => Abc.Role == AbcRole.Prior || Paper is not null;

    /// <summary>The draws of a joint chain are worth less, so it keeps more.</summary>
    private int DefaultSamples()
    {
        if (!UsesJointChain())
        {
            return new SamplingSettings().Samples;
        }

        return Model.Likelihood == LikelihoodChoice.Exact ? 4000 : 10_000;
    }
}
