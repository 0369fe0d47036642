using FlowKin.Numerics;

namespace FlowKin.Kinetics;

/// <summary>
/// Turns proteins into the number that is observed: I = autofluorescence + Normal(ξG, NoiseScale·ξG).
/// </summary>
/// <param name="Xi">
/// Signal per protein. Without it nothing can be counted, and the signal is βW itself, with no noise.
/// </param>
/// <param name="Autofluorescence">Draws one cell's background.</param>
public sealed record Detector(double? Xi, double NoiseScale, Func<Rng, double> Autofluorescence)
{
    /// <summary>Observes the protein count G itself, as Models 1 and 2 do.</summary>
    public static Detector Counter { get; } = new(Xi: 1, NoiseScale: 0, Autofluorescence: _ => 0);

    /// <summary>Draws one cell's background.</summary>
    public Func<Rng, double> Autofluorescence
    {
        get;
        init
        {
            field = value;
            BackgroundByScore = null;
        }
    } = Autofluorescence;

    /// <summary>A quicker way to draw the same background, if there is one.</summary>
    internal BackgroundByScore? BackgroundByScore { get; init; }

    /// <summary>The distribution that <see cref="Autofluorescence"/> draws from, where it is known.</summary>
    internal Laws.BackgroundLaw? Background { get; init; }

    /// <summary>Replaces each cell's expected protein count βW with a reading.</summary>
    public void Read(Span<double> cells, Rng random)
    {
        foreach (ref var cell in cells)
        {
            cell = Xi is null ? cell + Autofluorescence(random) : ReadProteins(random.Poisson(cell), random);
        }
    }

    public double ReadProteins(long proteins, Rng random)
    {
        var signal = (Xi ?? 1) * proteins;
        var noise = NoiseScale > 0 && signal > 0 ? Math.Sqrt(NoiseScale * signal) * random.Normal() : 0;
        return signal + noise + Autofluorescence(random);
    }
}
