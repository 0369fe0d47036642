namespace FlowKin.Reporting;

public enum Dash
{
    Solid,
    Dashed,
    Dotted,
}
