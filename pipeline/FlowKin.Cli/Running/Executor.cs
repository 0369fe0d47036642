namespace FlowKin.Cli.Running;

public enum Executor
{
    Local,
    Slurm,
}
