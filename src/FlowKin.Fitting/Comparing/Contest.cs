using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Comparing;

/// <summary>The fits of one condition by itself, before the conditions are sampled together.</summary>
/// <param name="Gene">Null if it has no exact law.</param>
internal sealed record Contest(ModelFit? Gene, IReadOnlyList<ModelFit> Rivals)
{
    private const int ShownCells = 4000;

    /// <returns>With evenly spaced quantiles of the readings under the gene and under the best rival, or none where there is no such fit.</returns>
    public static (Contest Contest, double[] Gene, double[] Rival) Run(
        Condition condition,
        LawSource law,
        ulong seed,
        Workshop workshop
    )
    {
        var gene = (GeneModel)condition.Simulator.Model;
        Condition[] entrants =
        [
            .. gene.Law is null ? [] : new[] { condition },
            .. Rival.AllOf(gene).Select(condition.With),
        ];
        var fits = workshop.Map(entrants.Length, index =>
            ModelFit.Find(entrants[index], law, Rng.ForPiece(seed, index)) is var found
                ? (found.Fit, Cells: found.Simulated.Spaced(ShownCells))
                : default
        );
        var (own, rivals) = gene.Law is null ? (default, fits) : (fits[0], fits[1..]);
        return (
            new(own.Fit, [.. rivals.Select(rival => rival.Fit)]),
            own.Cells ?? [],
            rivals.OrderBy(rival => rival.Fit.Deviance).Select(rival => rival.Cells).FirstOrDefault([])
        );
    }

    public bool MayNeedSwitching() =>
        Gene is null || new Comparison([Gene, .. Rivals]).Switching() == SwitchingVerdict.Needed;

    /// <summary>
    /// The comparison once the conditions have been sampled together. Rivals have their own production, so the gene's deviance stays that
    /// with its own β. Where a claim rests on the shared β, or that β spoils the fit, the rest is the joint fit's.
    /// </summary>
    public Comparison With(ModelFit joint) =>
        new([
            Gene is null ? joint
            : MayNeedSwitching() || !joint.Fit.IsAGoodFit() || Rivals.Count == 0
                ? joint with
                {
                    Deviance = Gene.Deviance,
                    Dispersion = Gene.Dispersion,
                }
            : Gene,
            .. Rivals,
        ]);

    /// <summary>Which conditions share β: those that need switching, which come first. Any other would pull on it for no reason, and stands alone.</summary>
    /// <param name="contests">Null where none was held.</param>
    public static IReadOnlyList<int[]> Groups(GeneModel gene, IReadOnlyList<Contest?> contests)
    {
        bool Shares(Contest? contest) => JointPosterior.Shares(gene) && contest?.MayNeedSwitching() != false;
        return
        [
            .. Enumerable
                .Range(0, contests.Count)
                .GroupBy(place => Shares(contests[place]) ? -1 : place)
                .OrderBy(group => group.Key)
                .Select(group => group.ToArray()),
        ];
    }
}
