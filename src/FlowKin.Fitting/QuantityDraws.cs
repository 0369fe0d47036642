using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting;

/// <summary>The draws of one reported quantity, chain by chain.</summary>
/// <param name="Quantity">Its name and kind; the value is the first draw's.</param>
public sealed record QuantityDraws(Quantity Quantity, double[][] Chains)
{
    /// <summary>β, then each of the model's quantities.</summary>
    /// <param name="chains">By chain, then draw, then parameter.</param>
    public static IReadOnlyList<QuantityDraws> Of(KineticModel model, IReadOnlyList<double[][]> chains)
    {
        double[] ValuesAt(double[] draw) => [.. At(model, draw).Select(quantity => quantity.Value)];
        double[][][] values = [.. chains.Select(chain => Array.ConvertAll(chain, ValuesAt))];

        List<QuantityDraws> quantities = [];
        foreach (var (index, quantity) in At(model, chains[0][0]).Index())
        {
            var byChain = Array.ConvertAll(values, chain => Array.ConvertAll(chain, draw => draw[index]));
            quantities.Add(new QuantityDraws(quantity, byChain));
        }

        return quantities;
    }

    public static IReadOnlyList<Quantity> At(KineticModel model, double[] parameters) =>
        [
            new(model.ParameterNames[0], Math.Exp(parameters[0]), CountsProteins: true, IsRate: true),
            .. model.Quantities(parameters),
        ];

    public IEnumerable<double> Pooled() => Chains.SelectMany(chain => chain);
}
