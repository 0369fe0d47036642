using FlowKin.Cytometry.Sizes;
using FlowKin.Kinetics.Models;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <param name="Regressions">Of signal on scatter, one for each of its samples.</param>
internal sealed record ConditionRegressions(string Name, IReadOnlyList<SizeRegression> Regressions);

/// <summary>How the cells' size was handled, and why.</summary>
internal static class SizeFindings
{
    private const double NotableRatio = 1.1;

    /// <summary>Each condition's size, where cells were divided by it.</summary>
    public static Dictionary<string, SizeSummary> Summaries(
        SizeChoice choice,
        IReadOnlyList<string> channels,
        IReadOnlyList<ConditionRegressions> conditions
    )
    {
        var reference = conditions[0].Regressions[0];
        Dictionary<string, SizeSummary> summaries = [];
        foreach (var (name, regressions) in conditions)
        {
            summaries[name] = new SizeSummary(
                Exponents: channels.Zip(choice.ExponentsOf(regressions)).ToDictionary(),
                Borrowed: !regressions.Any(choice.HasOwnSlope),
                Explained: regressions.Average(regression => regression.Explained),
                Relative: SizeChoice.Ratio(regressions[0], reference, choice.Borrowed)
            );
        }

        return summaries;
    }

    /// <param name="choice">Null where scatter was not looked at.</param>
    public static IEnumerable<Warning> Notes(
        Sizing chosen,
        SizeGround ground,
        SizeChoice? choice,
        IReadOnlyDictionary<string, SizeSummary> sizes
    )
    {
        var done =
            chosen == Sizing.Scatter
                ? "Each cell was divided by its size, as scatter shows it"
                : "Size was left to the model's cell cycle";
        yield return new Warning("size-choice", $"{done}, {Reason(ground, choice)}.");

        if (sizes.Count < 2)
        {
            yield break;
        }

        var bySize = sizes.Keys.OrderBy(name => sizes[name].Relative).ToArray();
        var smallest = bySize[0];
        var largest = bySize[^1];
        var ratio = sizes[largest].Relative / sizes[smallest].Relative;
        if (ratio > NotableRatio)
        {
            yield return new Warning(
                "sizes-differ",
                $"The cells of {largest} are {Fixed(ratio, 2)} times as large as those of {smallest}. "
                    + "Production is for a cell of each condition's own mean size, "
                    + "so size is part of any difference in it."
            );
        }
    }

    private static string Reason(SizeGround ground, SizeChoice? choice) =>
        ground switch
        {
            SizeGround.Named => "as model.size asks",
            SizeGround.Lineage => "because sampling is along a lineage",
            SizeGround.Unstable => "because an unstable protein has an exact law only then",
            SizeGround.NoScatter => "because no scatter channel is named",
            _ => MeasuredReason(choice!),
        };

    private static string MeasuredReason(SizeChoice choice)
    {
        if (choice.Spread is not { } spread)
        {
            return "because no sample has enough signal to show how it goes with scatter";
        }

        if (!choice.ScatterExplains)
        {
            return $"because the signal changes with scatter by only {Rough(spread)}, "
                + $"where {Rough(SizeChoice.LeastSpread)} is needed";
        }

        return $"because the signal changes with scatter by {Rough(spread)}, "
            + $"which is about {Rough(choice.Explained)} of the variance of its logarithm";
    }
}
