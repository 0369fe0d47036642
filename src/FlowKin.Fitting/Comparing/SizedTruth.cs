using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Comparing;

/// <summary>What each reported quantity truly is, for synthetic cells with volumes.</summary>
internal static class SizedTruth
{
    /// <param name="volumes">Of the kept cells.</param>
    /// <param name="sizes">What the fit divided them by, if anything.</param>
    public static IEnumerable<(DerivedQuantity Quantity, double Value)> Of(
        CellKinetics kinetics,
        StandInCells cells,
        double[] volumes,
        double[]? sizes
    )
    {
        double[] unexplained = sizes is null ? volumes : [.. volumes.Zip(sizes, (volume, size) => volume / size)];

        // For a product of independent factors, 1 + CV² is the product of each factor's 1 + CV².
        var ofLastingFactor = 1 + (cells.Variation * cells.Variation);
        var ofUnexplainedVolume = 1 + (unexplained.Variance() / Math.Pow(unexplained.Mean(), 2));
        var ofDifferences = ofLastingFactor * ofUnexplainedVolume;
        var ofGene = 1 + Concentration.SquaredSpread(kinetics);

        var typical = kinetics with { Production = kinetics.Production * volumes.Mean() };
        var point = new ModelPoint(
            Parameters: [Math.Log(typical.Production)],
            typical,
            CycleLength: 1,
            Variation: Math.Sqrt(ofDifferences - 1),
            cells.DarkShare,
            Spread: Math.Sqrt((ofDifferences * ofGene) - 1)
        );
        var differences = new Differences(Sizing.Scatter, KnownVariation: null, HasDarkCells: true);
        var model = Genes.Of(Genes.Default.Name, Culture.Any with { Differences = differences });

        double ValueOf(DerivedQuantity quantity)
        {
            // A gene that never turns off has no rate of turning on.
            var isUndefined = kinetics.Switching == Switching.AlwaysOn && quantity.Name == "lambda_act";
            return isUndefined ? double.NaN : quantity.Of(point);
        }

        return model.Derived.Select(quantity => (quantity, ValueOf(quantity)));
    }
}
