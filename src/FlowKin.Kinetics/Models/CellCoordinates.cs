namespace FlowKin.Kinetics.Models;

/// <summary>
/// The parameters that follow a gene's own: σ, the lasting variation with its skew, and the share of dark cells, as far as a culture has them.
/// The first two add 0.3·σ² and CV² to the squared spread, and either can stand in for the other. So a ridge holds their sum,
/// the free noise, and beside it their ratio, the skew and the dark share.
/// </summary>
internal sealed class CellCoordinates
{
    private const double CycleNoise = 0.3;
    private const int Absent = -1;

    private readonly int _cycle,
        _variation,
        _skew,
        _dark;
    private readonly double _known;

    /// <summary>The skew and the dark share, which are their own coordinates.</summary>
    private readonly (int First, int Count) _plain;

    /// <param name="first">How many parameters the gene has itself.</param>
    public CellCoordinates(
        Differences differences,
        int first,
        ModelParameter? cycle,
        ModelParameter variation,
        ModelParameter? skew
    )
    {
        List<ModelParameter> parameters = [];
        int Add(ModelParameter? parameter)
        {
            parameters.AddRange(parameter is null ? [] : [parameter]);
            return parameter is null ? Absent : first + parameters.Count - 1;
        }

        _cycle = Add(differences.Size == Sizing.Cycle ? cycle : null);
        _variation = Add(differences.KnownVariation is null ? variation : null);
        var firstPlain = first + parameters.Count;
        _skew = Add(differences.KnownVariation is 0 ? null : skew);
        _dark = Add(differences.HasDarkCells ? ModelParameter.DarkCells : null);
        _known = Math.Max(
            differences.KnownVariation ?? 0,
            differences.Size == Sizing.Scatter ? Differences.LeastVariation : 0
        );
        (Parameters, _plain) = (parameters, (firstPlain, first + parameters.Count - firstPlain));
    }

    public IReadOnlyList<ModelParameter> Parameters { get; }

    public bool HasFreeNoise => _cycle != Absent || _variation != Absent;

    public IEnumerable<string> SideNames =>
        new[]
        {
            HasRatio ? "the kind of variation" : null,
            _skew != Absent ? "its skew" : null,
            _dark != Absent ? "the dark cells" : null,
        }.OfType<string>();

    private bool HasRatio => _cycle != Absent && _variation != Absent;

    public double CycleVariation(ReadOnlySpan<double> parameters) =>
        _cycle == Absent ? 0 : Math.Exp(parameters[_cycle]);

    public double Variation(ReadOnlySpan<double> parameters) =>
        _variation == Absent ? _known : Math.Exp(parameters[_variation]);

    /// <summary>Null for a lognormal factor.</summary>
    public double? Skew(ReadOnlySpan<double> parameters) => _skew == Absent ? null : parameters[_skew];

    public double DarkShare(ReadOnlySpan<double> parameters) => _dark == Absent ? 0 : Math.Exp(parameters[_dark]);

    public double FreeNoise(ReadOnlySpan<double> parameters) =>
        (_cycle == Absent ? 0 : CycleNoise * Math.Exp(2 * parameters[_cycle]))
        + (_variation == Absent ? 0 : Math.Exp(2 * parameters[_variation]));

    /// <summary>The coordinates of <see cref="SideNames"/>.</summary>
    public double[] Sides(ReadOnlySpan<double> parameters)
    {
        double[] ratio = HasRatio ? [(2 * (parameters[_variation] - parameters[_cycle])) - Math.Log(CycleNoise)] : [];
        return [.. ratio, .. parameters.Slice(_plain.First, _plain.Count)];
    }

    /// <summary>Undoes <see cref="FreeNoise"/> and <see cref="Sides"/>, and returns the logarithm of the Jacobian.</summary>
    public double FromNoise(double logNoise, ReadOnlySpan<double> sides, Span<double> parameters)
    {
        var ofCycles = HasRatio ? logNoise - Math.Log(1 + Math.Exp(sides[0])) : logNoise;
        if (_cycle != Absent)
        {
            parameters[_cycle] = (ofCycles - Math.Log(CycleNoise)) / 2;
        }

        if (_variation != Absent)
        {
            parameters[_variation] = (HasRatio ? ofCycles + sides[0] : logNoise) / 2;
        }

        sides.Slice(HasRatio ? 1 : 0, _plain.Count).CopyTo(parameters[_plain.First..]);
        return -Math.Log(2)
            * (
                HasRatio ? 2
                : HasFreeNoise ? 1
                : 0
            );
    }

    /// <summary>The variation and the dark share, in forms that a flow learns from.</summary>
    public double[] Features(ReadOnlySpan<double> parameters)
    {
        double[] ofVariation =
            _variation == Absent ? [] : [parameters[_variation], Math.Log(1 + Math.Exp(2 * parameters[_variation]))];
        double[] ofSkew = Skew(parameters) is { } skew ? [skew * Variation(parameters)] : [];
        return _dark == Absent
            ? [.. ofVariation, .. ofSkew]
            : [.. ofVariation, .. ofSkew, Math.Log(DarkShare(parameters) + 1e-4)];
    }
}
