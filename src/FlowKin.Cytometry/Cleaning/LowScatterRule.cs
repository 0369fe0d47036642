namespace FlowKin.Cytometry;

public enum LowScatterRule
{
    /// <summary>A fraction of the main population's size.</summary>
    Relative,
    Absolute,
    Off,
}
