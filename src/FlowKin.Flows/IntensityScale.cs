namespace FlowKin.Flows;

/// <summary>
/// A flow's fixed first step: y = (t(I) − Centre)/Spread. t is asinh(I/Cofactor), which is linear through zero,
/// or ln I where there is no cofactor.
/// </summary>
public sealed record IntensityScale(double? Cofactor, double Centre = 0, double Spread = 1)
{
    public double ToStandard(double intensity)
    {
        var transformed = Cofactor is { } cofactor
            ? Math.Asinh(intensity / cofactor)
            : Math.Log(Math.Max(intensity, double.Epsilon));
        return (transformed - Centre) / Spread;
    }

    public double ToIntensity(double standard)
    {
        var grown = Math.Exp(Centre + (Spread * standard));
        return Cofactor is { } cofactor ? cofactor * (grown - (1 / grown)) / 2 : grown;
    }

    /// <summary>The same transform, with these intensities brought to mean 0 and variance 1.</summary>
    public IntensityScale StandardisedOn(IEnumerable<double> intensities)
    {
        var values = intensities.Select(new IntensityScale(Cofactor).ToStandard).ToArray();
        var mean = values.Average();
        var variance = values.Average(value => (value - mean) * (value - mean));
        return new IntensityScale(Cofactor, Centre: mean, Spread: Math.Max(Math.Sqrt(variance), 1e-3));
    }
}
