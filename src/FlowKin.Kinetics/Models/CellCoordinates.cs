namespace FlowKin.Kinetics.Models;

/// <summary>
/// The parameters that follow a gene's own: σ, the lasting variation with its skew, and the share of dark cells, as far
/// as a culture has them. The first two add 0.3·σ² and CV² to the squared spread, and either can stand in for the
/// other. So a ridge holds their sum, the free noise, and beside it their ratio, the skew and the dark share.
/// </summary>
internal sealed class CellCoordinates
{
    private const double CycleNoise = 0.3;

    /// <summary>The index of a parameter that the culture does not have.</summary>
    private const int Absent = -1;

    private readonly int _cycleIndex;
    private readonly int _variationIndex;
    private readonly int _skewIndex;
    private readonly int _darkIndex;
    private readonly double _knownVariation;

    /// <summary>The skew and the dark share, which are ridge coordinates as they are.</summary>
    private readonly (int Start, int Count) _unchanged;

    public CellCoordinates(
        Differences differences,
        int geneParameterCount,
        ModelParameter? cycle,
        ModelParameter variation,
        ModelParameter? skew
    )
    {
        List<ModelParameter> parameters = [];
        int AddIf(bool isFitted, ModelParameter? parameter)
        {
            if (!isFitted || parameter is null)
            {
                return Absent;
            }

            parameters.Add(parameter);
            return geneParameterCount + parameters.Count - 1;
        }

        _cycleIndex = AddIf(differences.Size == Sizing.Cycle, cycle);
        _variationIndex = AddIf(differences.KnownVariation is null, variation);
        var noiseCount = parameters.Count;
        _skewIndex = AddIf(differences.KnownVariation is not 0, skew);
        _darkIndex = AddIf(differences.HasDarkCells, ModelParameter.DarkCells);
        _unchanged = (Start: geneParameterCount + noiseCount, Count: parameters.Count - noiseCount);
        Parameters = parameters;

        var leastVariation = differences.Size == Sizing.Scatter ? Differences.LeastVariation : 0;
        _knownVariation = Math.Max(differences.KnownVariation ?? 0, leastVariation);
    }

    public IReadOnlyList<ModelParameter> Parameters { get; }

    public bool HasFreeNoise => FitsCycle || FitsVariation;

    /// <summary>The ridge coordinates that stand beside the free noise.</summary>
    public IEnumerable<string> SideNames
    {
        get
        {
            if (HasRatio)
            {
                yield return "the kind of variation";
            }

            if (FitsSkew)
            {
                yield return "its skew";
            }

            if (FitsDarkShare)
            {
                yield return "the dark cells";
            }
        }
    }

    private bool FitsCycle => _cycleIndex != Absent;

    private bool FitsVariation => _variationIndex != Absent;

    private bool FitsSkew => _skewIndex != Absent;

    private bool FitsDarkShare => _darkIndex != Absent;

    private bool HasRatio => FitsCycle && FitsVariation;

    public double CycleVariation(ReadOnlySpan<double> parameters) => FitsCycle ? Math.Exp(parameters[_cycleIndex]) : 0;

    public double Variation(ReadOnlySpan<double> parameters) =>
        FitsVariation ? Math.Exp(parameters[_variationIndex]) : _knownVariation;

    /// <summary>Null for a lognormal factor.</summary>
    public double? Skew(ReadOnlySpan<double> parameters) => FitsSkew ? parameters[_skewIndex] : null;

    public double DarkShare(ReadOnlySpan<double> parameters) => FitsDarkShare ? Math.Exp(parameters[_darkIndex]) : 0;

    public double FreeNoise(ReadOnlySpan<double> parameters)
    {
        var ofCycles = FitsCycle ? CycleNoise * Math.Exp(2 * parameters[_cycleIndex]) : 0;
        var ofVariation = FitsVariation ? Math.Exp(2 * parameters[_variationIndex]) : 0;
        return ofCycles + ofVariation;
    }

    /// <summary>The coordinates of <see cref="SideNames"/>.</summary>
    public double[] Sides(ReadOnlySpan<double> parameters)
    {
        var unchanged = parameters.Slice(_unchanged.Start, _unchanged.Count);
        if (!HasRatio)
        {
            return [.. unchanged];
        }

        var logRatio = (2 * (parameters[_variationIndex] - parameters[_cycleIndex])) - Math.Log(CycleNoise);
        return [logRatio, .. unchanged];
    }

    /// <summary>
    /// Undoes <see cref="FreeNoise"/> and <see cref="Sides"/>, and returns the logarithm of the Jacobian.
    /// </summary>
    public double FromNoise(double logNoise, ReadOnlySpan<double> sides, Span<double> parameters)
    {
        var logOfCycles = logNoise;
        var logOfVariation = logNoise;
        var unchanged = sides;
        if (HasRatio)
        {
            var logRatio = sides[0];
            logOfCycles = logNoise - Math.Log(1 + Math.Exp(logRatio));
            logOfVariation = logOfCycles + logRatio;
            unchanged = sides[1..];
        }

        // Each noise is the square of a parameter, which puts a factor of 1/2 into the Jacobian.
        var squares = 0;
        if (FitsCycle)
        {
            parameters[_cycleIndex] = (logOfCycles - Math.Log(CycleNoise)) / 2;
            squares++;
        }

        if (FitsVariation)
        {
            parameters[_variationIndex] = logOfVariation / 2;
            squares++;
        }

        unchanged[.._unchanged.Count].CopyTo(parameters[_unchanged.Start..]);
        return -Math.Log(2) * squares;
    }

    /// <summary>The variation and the dark share, in forms that a flow learns from.</summary>
    public double[] Features(ReadOnlySpan<double> parameters)
    {
        double[] ofVariation = [];
        if (FitsVariation)
        {
            var logVariation = parameters[_variationIndex];
            ofVariation = [logVariation, Math.Log(1 + Math.Exp(2 * logVariation))];
        }

        double[] ofSkew = FitsSkew ? [parameters[_skewIndex] * Variation(parameters)] : [];
        ReadOnlySpan<double> ofDarkShare = FitsDarkShare ? [Math.Log(DarkShare(parameters) + 1e-4)] : [];
        return [.. ofVariation, .. ofSkew, .. ofDarkShare];
    }
}
