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
        double[] left = sizes is null ? volumes : [.. volumes.Zip(sizes, (volume, size) => volume / size)];
        var square = (1 + (cells.Variation * cells.Variation)) * (1 + (left.Variance() / Math.Pow(left.Mean(), 2)));
        var typical = kinetics with { Production = kinetics.Production * volumes.Mean() };
        var point = new ModelPoint(
            [Math.Log(typical.Production)],
            typical,
            CycleLength: 1,
            Math.Sqrt(square - 1),
            cells.DarkShare,
            Math.Sqrt((square * (1 + Concentration.SquaredSpread(kinetics))) - 1)
        );
        var model = Genes.Of(
            Genes.Default.Name,
            Culture.Any with
            {
                Differences = new(Sizing.Scatter, KnownVariation: null, HasDarkCells: true),
            }
        );

        // A gene that never turns off has no rate of turning on.
        return model.Derived.Select(quantity =>
            (
                quantity,
                kinetics.Switching == Switching.AlwaysOn && quantity.Name == "lambda_act"
                    ? double.NaN
                    : quantity.Of(point)
            )
        );
    }
}
