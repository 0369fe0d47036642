namespace FlowKin.Cli.Commands;

internal sealed class RunCommand() : RunningCommand("run", "Fit the experiment in a parameter file. Only what has changed is computed again.")
{
    public override IReadOnlyList<string> Examples { get; } =
    [
        "flowkin run params.yaml",
        "flowkin run strain.yaml --out fits --set experiment.data=../fcs",
        "flowkin run --set mcmc.samples=20000 --dry-run",
    ];
}
