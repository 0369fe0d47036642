namespace FlowKin.Cytometry;

/// <summary>A channel's values with $PnE and $PnG applied.</summary>
/// <param name="Ceiling">The top of the detector's range; infinite if there is none. A saturated event has exactly this value.</param>
public sealed record ScaledChannel(double[] Values, double Ceiling)
{
    /// <summary>For each event, whether it reached the top of the range or overflowed it.</summary>
    public bool[] Saturated() => Array.ConvertAll(Values, value => value >= Ceiling);
}
