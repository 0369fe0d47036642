namespace FlowKin.Reporting;

public enum Marker
{
    Dot,
    Ring,
    Square,
    Cross,
}
