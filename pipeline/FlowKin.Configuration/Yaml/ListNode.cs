namespace FlowKin.Configuration.Yaml;

internal sealed record ListNode(Origin Origin, IReadOnlyList<Node> Items) : Node(Origin)
{
    public override string Summary => "a list";
}
