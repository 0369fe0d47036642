namespace FlowKin.Stages.Parameters;

internal enum AbcRole
{
    Training,
    Prior,
}
