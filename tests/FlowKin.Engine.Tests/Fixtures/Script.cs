namespace FlowKin.Engine.Tests.Fixtures;

/// <summary>Runs whatever a test gives it. Only the label and the stage enter the key.</summary>
internal sealed record Script(string Label, [property: NotInKey] Action<TaskContext> Body, string StageName = "script")
    : Work
{
    public override string Stage => StageName;

    public override void Run(TaskContext context) => Body(context);
}
