using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// Named parameters and a simulator: all that flows, samplers and stages know of the biology. Parameters come as
/// logarithms, β first. β is per unit of the <see cref="Clock"/>, and every other rate is per cycle.
/// </summary>
public abstract class KineticModel(Division division, Sampling sampling, Clock clock)
{
    public abstract IReadOnlyList<string> ParameterNames { get; }

    /// <summary>Names of the coordinates that sampling and training use. The first is always ln β.</summary>
    public virtual IReadOnlyList<string> RidgeNames => ParameterNames;

    /// <summary>How far from a rough fit the posterior may lie, along each ridge coordinate.</summary>
    public virtual IReadOnlyList<double> RidgeReach => [.. RidgeNames.Select(_ => 3.0)];

    /// <summary>For each parameter, how many times wider a sceptic's prior is than the user's.</summary>
    public virtual IReadOnlyList<double> PriorDoubt => [.. ParameterNames.Select(_ => 3.0)];

    /// <summary>Where the simulator is accurate and its cost bounded.</summary>
    public abstract Box Domain { get; }

    public Sampling Sampling => sampling;

    /// <summary>The rate at which the protein is destroyed, per unit of the clock.</summary>
    internal virtual double Loss => 0;

    public static KineticModel Of(ModelKind kind, Division division, Sampling sampling, Clock clock)
    {
        var culture = new Culture(division, sampling, clock);
        return kind switch
        {
            ModelKind.Regular => new RegularModel(culture),
            ModelKind.Gamma => new GammaModel(culture),
            _ => new TwoStateModel(culture),
        };
    }

    public abstract CellKinetics Kinetics(ReadOnlySpan<double> parameters);

    /// <summary>The mean of each cell's Poisson protein count, given its history.</summary>
    public virtual void ExpectedProteins(ReadOnlySpan<double> parameters, Rng random, Span<double> cells) =>
        BackwardSimulator.ExpectedProteins(Kinetics(parameters), sampling, random, cells);

    /// <summary>Each cell's expected count, with the part that it made itself and its gene's state.</summary>
    internal virtual IEnumerable<CellOrigin> Origins(ReadOnlySpan<double> parameters, Rng random, int count) =>
        BackwardSimulator.Origins(Kinetics(parameters), sampling, random, count);

    /// <summary>About how many times longer than usual a cell takes to simulate. At least 1.</summary>
    public virtual double Effort(ReadOnlySpan<double> parameters) => 1;

    public virtual double MeanProteins(ReadOnlySpan<double> parameters)
    {
        var kinetics = Kinetics(parameters);
        return kinetics.MeanProduction * ExactResults.MeanWhileOn(kinetics, sampling);
    }

    public virtual double[] ToRidge(ReadOnlySpan<double> parameters) => parameters.ToArray();

    /// <summary>Returns ln |∂parameters/∂ridge|, or −∞ where no parameters correspond.</summary>
    public virtual double FromRidge(ReadOnlySpan<double> ridge, Span<double> parameters)
    {
        ridge.CopyTo(parameters);
        return 0;
    }

    /// <summary>
    /// What a flow is conditioned on. It may repeat the parameters in forms that are easier to learn from.
    /// </summary>
    public virtual double[] Features(ReadOnlySpan<double> parameters) => parameters.ToArray();

    /// <summary>What is reported for a condition, besides β. Rates are per unit of the clock.</summary>
    public abstract IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters);

    protected CellKinetics Assemble(double logProduction, Switching switching, double variation)
    {
        var cycle = new CellCycle(variation, division);
        var cycleLength = clock.CycleLength(cycle);
        return new CellKinetics(Math.Exp(logProduction) * cycleLength, switching, cycle) { Loss = Loss * cycleLength };
    }

    protected double CycleLength(CellKinetics kinetics) => clock.CycleLength(kinetics.Cycle);
}

/// <summary>A reported value, with what its unit is made of.</summary>
public readonly record struct Quantity(string Name, double Value, bool CountsProteins = false, bool IsRate = false);

/// <summary>The paper's Models 1, 2 and 3.</summary>
public enum ModelKind
{
    Regular,
    Gamma,
    TwoState,
}

/// <summary>
/// The range that the simulators serve. Single precision sets the small ends, and run time the large ones.
/// </summary>
public static class Limits
{
    public const double SmallestProduction = 1e-6;
    public const double LargestProduction = 1e12;
    public const double SmallestRate = 1e-5;
    public const double LargestRate = 1e4;
    public const double SmallestVariation = 1e-3;
    public const double LargestVariation = 2;
}
