using System.CommandLine;
using FlowKin.Cli.Running;

namespace FlowKin.Cli.Commands;

/// <summary>The options with which flowkin and build.sh both plan and run a pipeline.</summary>
internal sealed class PipelineOptions(string defaultOutFolder = "artifacts")
{
    private readonly ValueOption<string> _out = OptionKinds.Out(defaultOutFolder);
    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Override one parameter. May be repeated.",
    };
    private readonly ValueOption<int> _jobs = OptionKinds.Jobs();
    private readonly ValueOption<Executor> _executor = OptionKinds
        .Choice<Executor>("--executor")
        .Described("Where the long tasks run.", fallback: "local");
    private readonly Option<bool> _dryRun = OptionKinds.Flag(
        "--dry-run",
        "Show what would run and why, and write nothing."
    );

    public IReadOnlyList<Option> ForPlanning => [_out, _set];

    public IReadOnlyList<Option> ForRunning => [.. ForPlanning, _jobs, _executor, _dryRun];

    public RunRequest ReadPlan(ParseResult given, string parameterFile) =>
        new(parameterFile, _out.Read(given), Jobs: 1) { Overrides = given.GetValue(_set) ?? [] };

    public RunRequest ReadRun(ParseResult given, string parameterFile) =>
        ReadPlan(given, parameterFile) with
        {
            Jobs = _jobs.Read(given),
            Executor = _executor.Read(given),
            DryRun = given.GetValue(_dryRun),
        };
}
