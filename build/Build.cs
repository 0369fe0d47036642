using Nuke.Common;
using Nuke.Common.IO;
using Serilog;

namespace FlowKin.Automation;

[DisableDefaultOutput(
    DefaultOutput.Logo,
    DefaultOutput.TargetHeader,
    DefaultOutput.TargetCollapse,
    DefaultOutput.ErrorsAndWarnings,
    DefaultOutput.TargetOutcome,
    DefaultOutput.BuildOutcome
)]
internal sealed partial class Build : NukeBuild
{
    private static readonly FailureReport Failures = new();

    private readonly DotNetSdk sdk = new(RootDirectory, Arguments?.Cuda ?? false);

    // Static, because Nuke constructs the build itself.
    private static BuildArguments? Arguments { get; set; }

    private static StageRunner? Stages { get; set; }

    private static AbsolutePath SolutionFile => RootDirectory / "Pipeline.sln";

    public static int Run(BuildArguments arguments)
    {
        Arguments = arguments;
        using var stages = new StageRunner(arguments.Request);
        Stages = stages;
        if (Execute<Build>(build => build.Report) != 0)
        {
            return Failures.ExitStatus ?? 1;
        }

        stages.Finish();
        return 0;
    }

    protected override void OnBuildInitialized()
    {
        Log.CloseAndFlush();
        Log.Logger = new LoggerConfiguration().WriteTo.Sink(Failures).CreateLogger();
    }

    private ITargetDefinition Stage(ITargetDefinition target) =>
        target.Executes(() => Stages!.WaitFor(RunningTargets.Single().Name));
}
