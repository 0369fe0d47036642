using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Configuration;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Stages.Samples;

namespace FlowKin.Stages.Parameters;

internal sealed record StandInParameters
{
    [Description("In each file, debris and doublets included.")]
    [Range(1000, 10_000_000)]
    public int Events { get; init; } = 60_000;

    [Description("The true β: per hour if the conditions have growth rates, and else per cycle.")]
    [Range(Limits.SmallestProduction, 1e9)]
    public required double Beta { get; init; }

    [Description("The true signal per molecule.")]
    [Range(1e-9, 1e9)]
    public double Xi { get; init; } = 0.0533;

    [Description("The simulated cells' gene, and how they divide and are sampled, whatever the fit assumes.")]
    public CellParameters Model { get; init; } = new();

    [Description(
        "Runs the cells forward through time, in an explicit culture where sampling is population. Far slower."
    )]
    public bool Forward { get; init; }

    [Description(
        "Grows each cell with an explicit volume, which its production, autofluorescence and scatter follow. "
            + "Cycle times follow from it, so sigma is not used."
    )]
    public bool Sizes { get; init; }

    [Description("The coefficient of variation of a lasting factor on each cell's production.")]
    [Range(0.0, 2.0)]
    public double Variation { get; init; }

    [Description("That factor's law. The last three are in no family that is fitted.")]
    public VariationShape VariationShape { get; init; } = VariationShape.Lognormal;

    [Description("The share of cells that hold no reporter.")]
    [Range(0.0, 0.9)]
    public double DarkCells { get; init; }

    [Description("The SD of the logarithm of each file's own brightness.")]
    [Range(0.0, 1.0)]
    public double Brightness { get; init; }

    [Description(
        "The SD of the logarithm of each file's own switching and locking rates, and of a production or loss "
            + "that its treatment changes."
    )]
    [Range(0.0, 1.0)]
    public double RateSpread { get; init; }

    [Description("The cells' autofluorescence over the control's.")]
    [Range(0.1, 10.0)]
    public double BackgroundFactor { get; init; } = 1;

    [Description("Records the cells' fluorescence in 1,024 logarithmic steps. Unset, it is linear.")]
    public LogAmplifierParameters? LogAmplifier { get; init; }

    [Description("The truth for each of the experiment's conditions.")]
    public required IReadOnlyDictionary<string, TrueValues> Conditions { get; init; }

    /// <summary>Its parameters are those that each condition must give.</summary>
    public GeneModel GeneIn(Culture culture)
    {
        var differences = Differences.None with { Size = Sizes ? Sizing.Scatter : Sizing.Cycle };
        return Genes.Of(Model.Gene, culture with { Differences = differences });
    }

    public Truth TruthOf(string name, ConditionParameters condition)
    {
        var gene = GeneIn(Model.CultureOf(condition));
        var given = Conditions[name];
        var cells = new StandInCells(Sizes, given.Variation ?? Variation, VariationShape, given.DarkCells ?? DarkCells);

        // Only β may be left out of a condition's values.
        double[] logarithms = [.. gene.ParameterNames.Select(parameter => Math.Log(given.Named(parameter) ?? Beta))];
        return new Truth(Model.Gene, gene.Culture, logarithms, cells, given.After)
        {
            LockingFromActive = given.LambdaLock ?? 0,
            RateSpread = RateSpread,
            BackgroundFactor = BackgroundFactor,
            SecondStrain = given.SecondStrain?.ToStrain(),
        };
    }
}

internal sealed record LogAmplifierParameters
{
    [Description("From its floor to its ceiling.")]
    [Range(1.0, 8.0)]
    public double Decades { get; init; } = 4;

    [Description(
        "The share of the first condition's untreated cells that lie on its floor. It is less where the floor "
            + "would hide more than three quarters of a control."
    )]
    [Range(0.0, 0.75)]
    public double FloorShare { get; init; }
}

internal sealed record SecondStrainParameters
{
    [Description("Of the cells. It never changes.")]
    [Range(0.0, 1.0)]
    public required double Share { get; init; }

    [Description("Its production over the first strain's β. At 0 it is dark.")]
    [Range(0.0, 1000.0)]
    public required double Level { get; init; }

    [Description("Whether a treatment changes its production and loss as it does the first strain's.")]
    public bool Responds { get; init; }

    public SecondStrain ToStrain() => new(Share, Level, Responds);
}

/// <summary>A key for each parameter of any model.</summary>
internal sealed record TrueValues : OpenSection
{
    [Description("In place of stand_in.variation.")]
    [Range(0.0, 2.0)]
    public double? Variation { get; init; }

    [Description("In place of stand_in.dark_cells.")]
    [Range(0.0, 0.9)]
    public double? DarkCells { get; init; }

    [Description("For a time course, the rate at which an active gene goes silent for good, per cycle from time 0.")]
    [Range(0.0, Limits.LargestRate)]
    public double? LambdaLock { get; init; }

    [Description("An always-on strain that shares each of its tubes.")]
    public SecondStrainParameters? SecondStrain { get; init; }

    [Description("For a time course, the step. Unset, nothing changes.")]
    public AfterParameters? After { get; init; }

    public static TrueValues Of(params (string Name, double Value)[] values)
    {
        var section = new TrueValues();
        foreach (var (name, value) in values)
        {
            section.Set(name, value);
        }

        return section;
    }

    public override IEnumerable<DeclaredKey> Keys() =>
        Genes.Parameters.Select(parameter => new DeclaredKey(
            parameter.Name,
            parameter.IsShared ? "In place of stand_in.beta." : $"{parameter.Meaning} Needed if the gene has it.",
            Lowest: parameter.Lowest,
            Highest: parameter.Highest
        ));

    public double? Named(string parameter) => (double?)Get(parameter);
}
