using System.CommandLine;
using FlowKin.Cli.Commands;
using FlowKin.Cli.Running;

namespace FlowKin.Automation;

/// <summary>
/// The command line, checked in full: Nuke would ignore an unknown option, and only warn of a bad value.
/// </summary>
/// <param name="Targets">Spelt as they are declared. Empty for the default target.</param>
/// <param name="Only">Benchmarks or archives. Empty for all of them.</param>
internal sealed record BuildArguments(
    IReadOnlyList<string> Targets,
    RunRequest Request,
    bool Cuda,
    IReadOnlyList<string> Only
);

internal sealed class BuildCommand : Command
{
    private readonly Argument<string[]> _targets = new("TARGET");
    private readonly ValueOption<string> _parameters;
    private readonly PipelineOptions _pipeline;
    private readonly ValueOption<string> _only = OptionKinds
        .Path("--only", "NAME,...")
        .Described("Run only these of the benchmarks, or make only these archives.");
    private readonly Option<bool> _cuda = OptionKinds.Flag(
        "--cuda",
        "Build with libtorch for CUDA instead of the CPU."
    );

    public BuildCommand(string repository)
        : base("./build.sh")
    {
        _parameters = OptionKinds
            .Path("--params", "FILE")
            .Described("The parameter file.", fallback: Path.Combine(repository, "params.yaml"));
        _pipeline = new PipelineOptions(Path.Combine(repository, "artifacts"));
        Add(_targets);
        foreach (var option in OptionsOfPipeline)
        {
            Add(option);
        }

        Add(_only);
        Add(_cuda);
    }

    private IEnumerable<Option> OptionsOfPipeline => _pipeline.ForRunning.Prepend(_parameters);

    public BuildArguments Read(IReadOnlyList<string> words)
    {
        var given = Words.Parse(this, words);
        if (Words.MistakeIn(given, Name) is { } mistake)
        {
            throw BuildStoppedException.BadInput(mistake);
        }

        string[] targets = [.. (given.GetValue(_targets) ?? []).Select(FindTarget).Distinct()];
        RefuseOptionsWithoutEffect(given, targets);

        var request = _pipeline.ReadRun(given, Path.GetFullPath(_parameters.Read(given)));
        string[] stages = [.. targets.Except([.. Usage.Chores, nameof(Build.Status)]).Select(StageRunner.StageOf)];
        request = request with
        {
            OutFolder = Path.GetFullPath(request.OutFolder),
            Stages = stages.Length > 0 ? stages : null,
            // Status is a dry run of the other targets, or of the default one.
            DryRun = request.DryRun || targets.Contains(nameof(Build.Status)),
        };
        string[] only = IsGiven(_only, given) ? _only.Read(given).Split(',') : [];
        return new BuildArguments(targets, request, Cuda: given.GetValue(_cuda), only);
    }

    private void RefuseOptionsWithoutEffect(ParseResult given, string[] targets)
    {
        var benchmarks = targets.Contains(nameof(Build.Benchmark));
        var publishes = targets.Contains(nameof(Build.Publish));
        var doesExactlyOne = benchmarks != publishes;
        if (IsGiven(_only, given) && !doesExactlyOne)
        {
            throw BuildStoppedException.BadInput(
                "--only: chooses benchmarks or archives; "
                    + $"use it with {nameof(Build.Benchmark)} or with {nameof(Build.Publish)}"
            );
        }

        var areAllChores = targets.Length > 0 && targets.All(Usage.Chores.Contains);
        var pipelineOption = OptionsOfPipeline.FirstOrDefault(option => IsGiven(option, given));
        if (areAllChores && pipelineOption is not null)
        {
            throw BuildStoppedException.BadInput(
                $"{pipelineOption.Name}: has no effect on {string.Join(", ", targets)}; "
                    + "use it with the pipeline's targets"
            );
        }
    }

    private static bool IsGiven(Option option, ParseResult given) => given.GetResult(option) is { Implicit: false };

    private static string FindTarget(string word) =>
        Usage.Targets.Keys.FirstOrDefault(name => name.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? throw BuildStoppedException.BadInput(Words.Unknown("target", word, Usage.Targets.Keys));
}
