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
            Dimension.Reading => "a.u.",
            Dimension.Rate => $"1/{Time()}",
            _ => "",
        };
}

/// <summary>What a figure or a table needs to know of a model's quantity.</summary>
/// <param name="IsShared">Whether the experiment has one of its own, beside each condition's.</param>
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
    /// <summary>For a quantity that no model describes.</summary>
    public static QuantityLabel Plain(string name)
    {
        var title = name.Replace('_', ' ').Replace(".", ": ", StringComparison.Ordinal);
        return new QuantityLabel(
            name,
            title,
            Symbol: name,
            Unit: "",
            IsShare: false,
            IsShared: false,
            IsHeadline: true,
            IsSampled: false
        );
    }

    /// <summary>Its name in summary.json and in the tables of draws.</summary>
    public static string KeyOf(string condition, string name, bool isShared) => isShared ? name : $"{condition}.{name}";

    /// <summary>Undoes <see cref="KeyOf"/>. Conditions' names may hold dots, as may a course's quantities.</summary>
    public static (string? Condition, string Name) Split(string key, Func<string, bool> isCondition)
    {
        for (var dot = key.Length - 1; dot >= 0; dot--)
        {
            if (key[dot] == '.' && isCondition(key[..dot]))
            {
                return (key[..dot], key[(dot + 1)..]);
            }
        }

        return (null, key);
    }

    /// <summary>The key of one condition's value.</summary>
    public string In(string condition) => KeyOf(condition, Name, isShared: false);
}

/// <summary>A model as its results are shown.</summary>
internal sealed record ModelLabels(
    string Description,
    IReadOnlyList<QuantityLabel> Quantities,
    IReadOnlyList<(string X, string Y)> RidgeViews
)
{
    public static ModelLabels Of(GeneModel model, Units units)
    {
        QuantityLabel LabelOf(DerivedQuantity quantity) =>
            new(
                quantity.Name,
                quantity.Title,
                quantity.Symbol ?? quantity.Title,
                units.Of(quantity.Dimension),
                IsShare: quantity.Dimension == Dimension.Share,
                quantity.IsShared,
                quantity.IsHeadline,
                IsSampled: model.Parameters.Any(parameter => parameter.ReportedAs == quantity.Name)
            );

        return new ModelLabels(model.Description, [.. model.Derived.Select(LabelOf)], model.RidgeViews);
    }

    /// <summary>Each quantity at these parameters, by its key. β has the experiment's.</summary>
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
