namespace FlowKin.Reporting;

public sealed record ArrowShape(double FromX, double FromY, double ToX, double ToY) : Shape;
