using FlowKin.Cytometry;
using FlowKin.Kinetics;

namespace FlowKin.Analysis;

/// <summary>What is known of a tube besides its events. The defaults are those of a parameter file.</summary>
public sealed record TubeOptions
{
    /// <summary>Signal per molecule. Without it, amounts are in the instrument's units.</summary>
    public double? Xi { get; init; }

    /// <summary>The relative standard error of <see cref="Xi"/>.</summary>
    public double XiError { get; init; }

    /// <summary>With it, rates are per hour. Without it, they are per cell cycle.</summary>
    public double? DoublingTimeHours { get; init; }

    /// <summary>How a dividing cell shares its protein.</summary>
    public Division Division { get; init; } = Division.Symmetric;

    /// <summary>The top of the fluorescence detector's range: <see cref="ScaledChannel.Ceiling"/>.</summary>
    public double Ceiling { get; init; } = double.PositiveInfinity;

    /// <summary>The gates, for the tube and the control alike.</summary>
    public CleaningOptions Cleaning { get; init; } = new();

    /// <summary>Every random draw derives from it.</summary>
    public ulong Seed { get; init; } = 1;

    internal void Check()
    {
        if (Cleaning is null)
        {
            throw Allowed.Refusal("Cleaning is null; leave it out for the usual cleaning.");
        }

        Allowed.OneOf(nameof(Division), Division);
        Allowed.Between(nameof(Ceiling), Ceiling, lowest: 1e-9, highest: double.PositiveInfinity);
        Allowed.Between(nameof(XiError), XiError, lowest: 0, highest: 1);
        if (Xi is { } xi)
        {
            Allowed.Between(nameof(Xi), xi, lowest: 1e-9, highest: 1e9);
        }
        else if (XiError > 0)
        {
            throw Allowed.Refusal("XiError is given without Xi. Give both, or neither.");
        }

        if (DoublingTimeHours is { } hours)
        {
            Allowed.Between(nameof(DoublingTimeHours), hours, lowest: 0.01, highest: 1e4);
        }
    }
}
