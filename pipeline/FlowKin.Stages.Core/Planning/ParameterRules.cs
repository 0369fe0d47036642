using System.Globalization;
using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Fitting.Courses;
using FlowKin.Inference;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;
using FlowKin.Training;

namespace FlowKin.Stages.Planning;

/// <summary>The rules that span several keys.</summary>
internal sealed class ParameterRules(ParameterFile file)
{
    public void Check(RunParameters parameters)
    {
        var experiment = parameters.Experiment;
        CheckExperiment(experiment);
        CheckTransform(experiment, ["experiment", "transform"]);
        CheckBeads(experiment.Beads, ["experiment", "beads"]);
        CheckControl(parameters);
        CourseRules.Check(this, parameters);
        CheckSamples(experiment);
        CheckConditions(experiment);
        CheckModel(parameters);
        foreach (var parameter in Genes.WithPriors)
        {
            var given = parameters.Prior.Named(parameter.Name);
            CheckPrior(given, given.For(parameter), ["prior", parameter.Name]);
        }

        if (experiment.StandIn is { } standIn)
        {
            CheckTruths(standIn);
        }

        Require(
            parameters.Abc.Role == AbcRole.Training || !file.Has("prior"),
            ["prior"],
            "has no effect while abc.role is prior; remove it, or set abc.role to training"
        );
        CheckDevice(parameters.Training, ["training"]);
        CheckCalibration(parameters.Calibration);
        new ClusterPlan(parameters.Slurm).Check(this);
    }

    public void CheckDevice(TrainingParameters training, string[] key) =>
        Require(
            training.Device != TrainingDevice.Cuda || TrainingBuild.HasCuda,
            [.. key, "device"],
            "is cuda, but this FlowKin was built without CUDA; use cpu or auto, or build it with ./build.sh --cuda"
        );

    public void CheckPrior(LogPriorParameters given, LogPrior resolved, string[] key)
    {
        Require(
            (given.LogMean is null) == (given.LogSd is null),
            key,
            "needs both log_mean and log_sd, or neither for a flat prior"
        );
        Require(
            resolved.Lower < resolved.Upper,
            key,
            "leaves no values; min must be below max, and within the simulator's limits (docs/method.md)"
        );
        var reach = 6 * resolved.Sd;
        var reachesBounds = resolved.Mean + reach > resolved.Lower && resolved.Mean - reach < resolved.Upper;
        Require(
            resolved.IsFlat || reachesBounds,
            key,
            "lies more than six SDs outside its bounds; log_mean is a natural logarithm, while min and max are not"
        );
    }

    public void Require(bool holds, string[] key, string message)
    {
        if (!holds)
        {
            throw file.Error(key, message);
        }
    }

    private static bool IsFolderName(string name) =>
        name.Length is > 0 and <= 100
        && char.IsLetterOrDigit(name[0])
        && name[^1] is not ('.' or ' ')
        && name.All(letter =>
            char.IsLetterOrDigit(letter)
            || char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark
            || " ._+-".Contains(letter, StringComparison.Ordinal)
        );

    private static bool Rises(IReadOnlyList<double> values) =>
        Enumerable.Range(1, values.Count - 1).All(index => values[index - 1] < values[index]);

    private void CheckExperiment(ExperimentParameters experiment)
    {
        Require(
            IsFolderName(experiment.Name),
            ["experiment", "name"],
            "must serve as a folder's name; use letters, digits, spaces and . _ + -, and start with a letter or digit"
        );
        Require(
            experiment.Beads is null || experiment.Xi is null,
            ["experiment", "xi"],
            "cannot go with experiment.beads; give one of them"
        );
        Require(
            experiment.Xi is not null || experiment.XiError == 0,
            ["experiment", "xi_error"],
            "needs experiment.xi; beads give their own error"
        );
        Require(
            experiment.Conditions.Count > 0,
            ["experiment", "conditions"],
            "this key is required, with at least one entry; or name a sample sheet in experiment.sheet"
        );
        Require(
            experiment.Sheet.Count > 0 || !(file.Has("experiment", "columns") || experiment.Skip.Count > 0),
            ["experiment", experiment.Skip.Count > 0 ? "skip" : "columns"],
            "needs experiment.sheet"
        );
        Require(
            experiment.Baseline is null || experiment.Conditions.ContainsKey(experiment.Baseline),
            ["experiment", "baseline"],
            $"is no condition with files; expected one of {string.Join(", ", experiment.Conditions.Keys.Take(30))}"
        );
    }

    private void CheckControl(RunParameters parameters)
    {
        var experiment = parameters.Experiment;
        Require(
            experiment.Control is not { Files: [] },
            ["experiment", "control"],
            "needs files; or leave it out, and autofluorescence is counted as signal"
        );
        Require(
            parameters.UsesControl()
                || parameters.Model.Background == BackgroundSetting.Fitted
                || parameters.Model.DarkCells != DarkCellsSetting.Fitted,
            ["model", "dark_cells"],
            "needs a control or background: fitted, to show what a dark cell looks like; use auto or none"
        );
        Require(
            parameters.UsesControl() || parameters.Cleaning.NonPositive != NonPositiveFluorescence.Drop,
            ["cleaning", "non_positive"],
            "is drop, which needs a control; use keep"
        );
    }

    private void CheckSamples(ExperimentParameters experiment)
    {
        foreach (var (_, sample, key) in NamedSample.AllOf(experiment))
        {
            Require(
                sample.Beads is null || experiment.Beads is not null,
                [.. key, "beads"],
                "needs experiment.beads, for the other samples"
            );
            Require(
                sample.Files.Distinct().Count() == sample.Files.Count,
                [.. key, "files"],
                "lists a file twice; give each once"
            );
            var beadsFile = (sample.Beads ?? experiment.Beads)?.File;
            Require(
                !sample.Files.Any(name => name == beadsFile),
                [.. key, "files"],
                "lists the beads' file; give only files of cells"
            );
            CheckBeads(sample.Beads, [.. key, "beads"]);
        }
    }

    private void CheckModel(RunParameters parameters)
    {
        var model = parameters.Model;
        var experiment = parameters.Experiment;
        var channels = experiment.Channels;
        var gene = model.AnyModel();
        var proviso = gene.Law is null ? " unless size is scatter" : " with a half_life, unless size is scatter";
        var hasExactCourse = experiment.HasCourses() && model.HasLawInTime();
        var isLearned = model.Likelihood == LikelihoodChoice.Flow || (experiment.HasCourses() && !hasExactCourse);
        Require(
            model.Background != BackgroundSetting.Fitted || !(isLearned || parameters.UsesJointChain()),
            ["model", "background"],
            "is fitted, which needs the exact law and cannot go with a flow or with beta: shared; use auto or control"
        );
        Require(
            model.Likelihood != LikelihoodChoice.Exact || model.HasLaw(experiment) || hasExactCourse,
            ["model", "likelihood"],
            $"is exact, but the {gene.Name} gene has no exact law{proviso}; use auto or flow"
        );
        var scatter = model.Size == SizeSetting.Scatter;
        Require(
            !scatter || model.Sampling == Sampling.Population,
            ["model", "size"],
            "is scatter, which cannot go with sampling: lineage; use auto or cycle, or sample a population"
        );
        Require(
            !scatter || channels.ForSize().Count > 0,
            ["model", "size"],
            "is scatter, but experiment.channels names no size or granularity; name one, or use auto or cycle"
        );
        Require(
            channels is not { Size: null, SizeHeight: not null },
            ["experiment", "channels", "size_height"],
            "needs size, the same channel's area"
        );
    }

    private void CheckCalibration(CalibrationParameters calibration)
    {
        CheckDevice(calibration.Training, ["calibration", "training"]);
        var sizes = calibration.Cells;
        Require(
            sizes.All(cells => cells is >= 100 and <= 10_000_000) && sizes.Distinct().Count() == sizes.Count,
            ["calibration", "cells"],
            "must be different numbers from 100 to 10,000,000"
        );
    }

    private void CheckBeads(BeadParameters? beads, string[] key)
    {
        if (beads is null)
        {
            return;
        }

        Require(beads.File != "", [.. key, "file"], "this key is required; expected the name of the beads' file");
        Require(
            beads.Values[0] >= 0 && beads.Values[^1] > 0 && Rises(beads.Values),
            [.. key, "values"],
            "must rise from peak to peak, from 0 or more, with at least one above 0"
        );
    }

    private void CheckTransform(ExperimentParameters experiment, string[] key)
    {
        var transform = experiment.Transform;
        Require(
            transform is not { Kind: TransformKind.Asinh, Cofactor: null },
            key,
            "needs the cofactor that asinh was applied with"
        );
        Require(
            transform is not { Kind: TransformKind.Logicle or TransformKind.LogAxis, Scale: null },
            key,
            "needs scale, the value at the top of the axis, such as 1, 4.5 or 1024"
        );
        Require(
            transform is not { Kind: TransformKind.Logicle }
                || (2 * transform.Width) + transform.Negative <= transform.Decades,
            key,
            "is no logicle axis; twice width, plus negative, must not exceed decades"
        );
        Require(
            transform is null or { Kind: TransformKind.None } || !experiment.Compensate,
            key,
            "cannot go with compensate; export values that are compensated already, or raw ones"
        );
    }

    private void CheckTruths(StandInParameters standIn)
    {
        var gene = standIn.GeneIn(Culture.Any);
        Require(
            !standIn.Sizes || standIn.Model.Sampling == Sampling.Population,
            ["experiment", "stand_in", "sizes"],
            "cannot go with sampling: lineage"
        );
        var needsSizes =
            standIn is not { RateSpread: 0, BackgroundFactor: 1, LogAmplifier: null }
            || standIn.Conditions.Values.Any(truth => truth is not { LambdaLock: null, SecondStrain: null });
        Require(
            standIn.Sizes || !needsSizes,
            ["experiment", "stand_in", "sizes"],
            "must be true for rate_spread, background_factor, log_amplifier, lambda_lock and second_strain"
        );
        foreach (var (condition, truth) in standIn.Conditions)
        {
            foreach (var parameter in Genes.Parameters.Where(parameter => !parameter.IsShared))
            {
                string[] key = ["experiment", "stand_in", "conditions", condition, parameter.Name];
                var isGiven = truth.Named(parameter.Name) is not null;
                if (gene.ParameterNames.Contains(parameter.Name))
                {
                    Require(isGiven, key, $"this key is required for the {gene.Name} gene");
                }
                else
                {
                    Require(
                        !isGiven || parameter.Name == ModelParameter.CycleVariation.Name,
                        key,
                        $"is no parameter of the {gene.Name} gene; remove it, or set stand_in.model.gene"
                    );
                }
            }
        }
    }

    private void CheckConditions(ExperimentParameters experiment)
    {
        var timed = experiment.Conditions.Values.Any(condition => condition.IsTimed());
        foreach (var (name, condition) in experiment.Conditions)
        {
            string[] key = ["experiment", "conditions", name];
            Require(name != NamedSample.ControlName, key, "has the control's name; choose another");
            Require(
                !string.IsNullOrWhiteSpace(name) && !name.Any(char.IsControl),
                key,
                "needs a name of printable characters"
            );
            Require(
                condition.DilutionRate is null || condition.DoublingTime is null,
                [.. key, "doubling_time"],
                "cannot go with dilution_rate; give one of them"
            );
            Require(
                condition.IsTimed() == timed,
                key,
                "has no growth rate, but another condition has; give dilution_rate or doubling_time for all of "
                    + "them, or for none"
            );
            Require(
                experiment.StandIn is null
                    || experiment.Data is not null
                    || experiment.StandIn.Conditions.ContainsKey(name),
                ["experiment", "stand_in", "conditions"],
                $"has no truth for '{name}'; give one for each of: {string.Join(", ", experiment.Conditions.Keys)}"
            );
        }
    }
}
