namespace FlowKin.Engine.Formats;

internal sealed record TableColumn(string Name, Array Values, string? Unit)
{
    public Type ElementType => Values.GetType().GetElementType()!;
}
