using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Estimates;

/// <param name="PerHour">Whether growth rates were given.</param>
/// <param name="Calibrated">Whether ξ is known.</param>
internal sealed record Units(bool PerHour, bool Calibrated)
{
    public string Time() => PerHour ? "h" : "cycle";

    public string Amount() => Calibrated ? "molecules" : "a.u.";

    public string Of(Dimension dimension) =>
        dimension switch
        {
            Dimension.AmountRate => $"{Amount()}/{Time()}",
            Dimension.Amount => Amount(),
            Dimension.Time => Time(),
            Dimension.Rate => $"1/{Time()}",
            _ => "",
        };
}

/// <summary>What a figure or a table needs to know of a model's quantity.</summary>
/// <param name="IsSampled">Whether it shows one of the model's own parameters.</param>
internal sealed record QuantityLabel(
    string Name,
    string Title,
    string Symbol,
    string Unit,
    bool IsShare,
    bool IsShared,
    bool IsHeadline,
    bool IsSampled
)
{
    /// <summary>Its name in summary.json and in the tables of draws.</summary>
    public static string KeyOf(string condition, string name, bool isShared) => isShared ? name : $"{condition}.{name}";

    /// <summary>Undoes <see cref="KeyOf"/>. Names may hold dots, as may a course's quantities.</summary>
    public static (string? Condition, string Name) Split(string key, Func<string, bool> isCondition) =>
        key.Index().Where(letter => letter.Item == '.').Select(dot => key[..dot.Index]).LastOrDefault(isCondition)
            is { } condition
            ? (condition, key[(condition.Length + 1)..])
            : (null, key);

    public string In(string condition) => KeyOf(condition, Name, IsShared);
}

/// <summary>A model as its results are shown.</summary>
internal sealed record ModelLabels(
    string Description,
    IReadOnlyList<QuantityLabel> Quantities,
    IReadOnlyList<(string X, string Y)> RidgeViews
)
{
    public static ModelLabels Of(GeneModel model, Units units) =>
        new(
            model.Description,
            [
                .. model.Derived.Select(own => new QuantityLabel(
                    own.Name,
                    own.Title,
                    own.Symbol ?? own.Title,
                    units.Of(own.Dimension),
                    own.Dimension == Dimension.Share,
                    own.IsShared,
                    own.IsHeadline,
                    model.Parameters.Any(parameter => parameter.ReportedAs == own.Name)
                )),
            ],
            model.RidgeViews
        );

    /// <summary>Each quantity at these parameters, by its key.</summary>
    public static IEnumerable<KeyValuePair<string, double>> ValuesOf(
        GeneModel model,
        string condition,
        double[] parameters
    ) =>
        model.Derived.Zip(model.Values(parameters), (quantity, value) =>
            KeyValuePair.Create(QuantityLabel.KeyOf(condition, quantity.Name, quantity.IsShared), value)
        );

    public QuantityLabel? Find(string name) => Quantities.FirstOrDefault(quantity => quantity.Name == name);

    public IReadOnlyList<QuantityLabel> Headlines() => [.. Quantities.Where(quantity => quantity.IsHeadline)];
}
