using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>All that a model is told of its cells.</summary>
internal sealed record Culture(Division Division, Sampling Sampling, Clock Clock)
{
    /// <summary>For asking a model what does not depend on its cells.</summary>
    public static Culture Any { get; } = new(Division.Symmetric, Sampling.Population, Clock.PerCycle);
}

internal enum Dimension
{
    Number,

    /// <summary>Between 0 and 1, and shown as a percentage.</summary>
    Share,

    Rate,
    Amount,
    AmountRate,
}

/// <summary>Normal in the natural logarithm, or flat without a mean and an SD. An unset end is the parameter's own bound.</summary>
internal sealed record DefaultPrior(double? LogMean = null, double? LogSd = null, double? Min = null, double? Max = null);

/// <param name="Name">Its key under prior and stand_in, and with hyphens its flag in flowkin simulate.</param>
/// <param name="Meaning">With its unit.</param>
/// <param name="Lowest">With <paramref name="Highest"/>, where the simulator is accurate and its cost bounded.</param>
internal sealed record ModelParameter(string Name, string Meaning, double Lowest, double Highest, DefaultPrior Prior)
{
    public static ModelParameter Production { get; } = new(
        "beta", "Proteins made while the gene is active: per hour if the conditions have growth rates, and else per cycle.", Limits.SmallestProduction, Limits.LargestProduction, new())
    {
        IsShared = true,
    };

    /// <summary>Cycle times have been filmed in many organisms, so this prior is not doubted.</summary>
    public static ModelParameter CycleVariation { get; } = new(
        "sigma", "The cycle time's coefficient of variation.", Limits.SmallestVariation, Limits.LargestVariation, new(Math.Round(Math.Log(0.2), 4), 0.5, 0.02, 1))
    {
        Doubt = 1,
        SimulatesAtZero = true,
    };

    /// <summary>Whether all conditions have one value. Only a model's first parameter can be shared.</summary>
    public bool IsShared { get; init; }

    /// <summary>How many times wider a sceptic's prior is than the user's.</summary>
    public double Doubt { get; init; } = 3;

    public bool SimulatesAtZero { get; init; }

    /// <summary>The quantity that shows it.</summary>
    public string ReportedAs { get; init; } = Name;
}

/// <summary>A model at one set of parameters, for the formulas of its quantities.</summary>
/// <param name="CycleLength">In the unit of the clock.</param>
internal readonly record struct ModelPoint(double[] Parameters, CellKinetics Kinetics, double CycleLength);

/// <param name="Name">Its name in summary.json.</param>
/// <param name="Title">As it reads in a sentence.</param>
/// <param name="Of">Rates are per unit of the clock.</param>
internal sealed record DerivedQuantity(string Name, string Title, Dimension Dimension, Func<ModelPoint, double> Of)
{
    /// <summary>Every model has a quantity of this name.</summary>
    public const string MeanProduction = "mean_production";

    /// <summary>Every model that switches has one of this name.</summary>
    public const string ActiveFraction = "f_active";

    public static DerivedQuantity Production { get; } = new("beta", "production while active", Dimension.AmountRate, at => Math.Exp(at.Parameters[0])) { Symbol = "β", IsShared = true };

    public static DerivedQuantity CycleVariation { get; } = new("sigma", "the variation of cycle times", Dimension.Number, at => at.Kinetics.Cycle.Variation) { Symbol = "σ" };

    /// <summary>What follows an underscore is a subscript.</summary>
    public string? Symbol { get; init; }

    public bool IsShared { get; init; }

    /// <summary>Whether the answer's sentences and first table give it.</summary>
    public bool IsHeadline { get; init; }

    public bool CountsProteins => Dimension is Dimension.Amount or Dimension.AmountRate;

    public bool IsRate => Dimension is Dimension.Rate or Dimension.AmountRate;
}

/// <summary>A model that declares all that the rest of FlowKin needs to know of it. docs/development.md shows how to add one.</summary>
internal abstract class GeneModel(Culture culture) : KineticModel(culture.Division, culture.Sampling, culture.Clock)
{
    private Box? _domain;

    /// <summary>As model.gene and flowkin simulate --model take it.</summary>
    public abstract string Name { get; }

    /// <summary>Completes "… was fitted".</summary>
    public abstract string Description { get; }

    /// <summary>The first scales every cell's protein.</summary>
    public abstract IReadOnlyList<ModelParameter> Parameters { get; }

    public abstract IReadOnlyList<DerivedQuantity> Derived { get; }

    /// <summary>The pairs of quantities, as x and y, that show what the data leave open.</summary>
    public virtual IReadOnlyList<(string X, string Y)> RidgeViews => [];

    /// <summary>Without one, the likelihood is learned from simulations.</summary>
    public virtual ExactLaw? Law => null;

    public Culture Culture => culture;

    public sealed override IReadOnlyList<string> ParameterNames => [.. Parameters.Select(parameter => parameter.Name)];

    public sealed override IReadOnlyList<double> PriorDoubt => [.. Parameters.Select(parameter => parameter.Doubt)];

    public sealed override Box Domain =>
        _domain ??= new([.. Parameters.Select(parameter => Math.Log(parameter.Lowest))], [.. Parameters.Select(parameter => Math.Log(parameter.Highest))]);

    public bool Switches => PlaceOf(DerivedQuantity.ActiveFraction) >= 0;

    /// <summary>Among <see cref="Derived"/>, or −1.</summary>
    public int PlaceOf(string quantity) => Derived.ToList().FindIndex(own => own.Name == quantity);

    /// <summary>Each of <see cref="Derived"/>.</summary>
    public double[] Values(double[] parameters)
    {
        var kinetics = Kinetics(parameters);
        var (point, derived) = (new ModelPoint(parameters, kinetics, CycleLength(kinetics)), Derived);
        var values = new double[derived.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = derived[i].Of(point);
        }

        return values;
    }

    /// <summary>Each cell's protein count.</summary>
    /// <param name="forward">Runs <see cref="KineticModel.Kinetics"/> through time, in an explicit culture where sampling is of a population.</param>
    public long[] Proteins(double[] parameters, int count, bool forward, Rng random)
    {
        if (forward)
        {
            var kinetics = Kinetics(parameters);
            var cells = Sampling == Sampling.Population ? ForwardPopulation.Snapshot(kinetics, count, random) : Enumerable.Range(0, count).Select(_ => ForwardLineage.Snapshot(kinetics, random));
            return [.. cells.Select(cell => cell.Proteins)];
        }

        var expected = new double[count];
        ExpectedProteins(parameters, random, expected);
        return Array.ConvertAll(expected, random.Poisson);
    }

    public sealed override IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters) =>
        [.. Derived.Zip(Values([.. parameters])).Where(own => !own.First.IsShared).Select(own => new Quantity(own.First.Name, own.Second, own.First.CountsProteins, own.First.IsRate))];
}
