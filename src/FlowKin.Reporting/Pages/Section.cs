namespace FlowKin.Reporting.Pages;

public sealed record Section(string Heading, IReadOnlyList<Block> Blocks);
