namespace FlowKin.Kinetics.Models;

/// <summary>Every model, by its name.</summary>
internal static class Genes
{
    /// <summary>The default comes first.</summary>
    private static readonly Func<Culture, GeneModel>[] ForExperiments =
    [
        culture => new TwoStateModel(culture),
        culture => new AlwaysOnModel(culture),
        culture => new LeakyModel(culture),
        culture => new ThreeStateModel(culture),
    ];

    private static readonly Func<Culture, GeneModel>[] Every =
    [
        culture => new RegularModel(culture),
        culture => new GammaModel(culture),
        .. ForExperiments,
    ];

    /// <summary>Each key is the model's <see cref="GeneModel.Name"/>, so a name is written in one place only.</summary>
    private static readonly Dictionary<string, Func<Culture, GeneModel>> FactoryByName = Every.ToDictionary(NameOf);

    /// <summary>Those that model.gene may name.</summary>
    public static IReadOnlyList<GeneModel> Fittable { get; } =
    [.. ForExperiments.Select(create => create(Culture.Any))];

    /// <summary>With the paper's Models 1 and 2.</summary>
    public static IReadOnlyList<GeneModel> All { get; } = [.. Every.Select(create => create(Culture.Any))];

    /// <summary>Models that name a parameter alike share its key.</summary>
    public static IReadOnlyList<ModelParameter> Parameters { get; } =
    [.. Fittable.SelectMany(model => model.Parameters).DistinctBy(parameter => parameter.Name)];

    /// <summary>With those that only some cultures have.</summary>
    public static IReadOnlyList<ModelParameter> WithPriors { get; } =
    [.. Parameters, ModelParameter.Variation, ModelParameter.Skew, ModelParameter.DarkCells];

    public static GeneModel Default => Fittable[0];

    public static GeneModel Of(string name, Culture culture) => FactoryByName[name](culture);

    private static string NameOf(Func<Culture, GeneModel> create) => create(Culture.Any).Name;
}
