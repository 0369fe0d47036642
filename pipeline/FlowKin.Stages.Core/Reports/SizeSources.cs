using FlowKin.Cytometry.Sizes;
using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Samples;
using FlowKin.Summaries;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Stages.Reports;

/// <summary>How size was handled, and why.</summary>
/// <param name="Choice">Null where scatter was not looked at.</param>
internal sealed record SizeSources(
    SizeGround Ground,
    IReadOnlyList<string> Channels,
    StoredSizeChoice? Choice,
    IReadOnlyList<Named<IReadOnlyList<StoredRegression>>> Regressions
)
{
    private const double NotableRatio = 1.1;

    public Sizing Chosen(TaskContext context) => Choice?.Chosen(context) ?? Sizing.Cycle;

    /// <summary>For each condition, or none unless scatter was chosen.</summary>
    public Dictionary<string, SizeSummary> Summaries(TaskContext context)
    {
        if (Chosen(context) == Sizing.Cycle)
        {
            return [];
        }

        var (choice, reference) = (Choice!.Read(context), Regressions[0].Stored[0].Read(context));
        return Regressions.ToDictionary(
            condition => condition.Name,
            condition =>
            {
                SizeRegression[] all = [.. condition.Stored.Select(own => own.Read(context))];
                return new SizeSummary(
                    Channels.Zip(choice.ExponentsOf(all)).ToDictionary(),
                    !all.Any(choice.HasOwnSlope),
                    all.Average(own => own.Explained),
                    SizeChoice.Ratio(all[0], reference, choice.Borrowed)
                );
            }
        );
    }

    public IEnumerable<Warning> Notes(TaskContext context)
    {
        var done =
            Chosen(context) == Sizing.Scatter
                ? "Each cell was divided by its size, as scatter shows it"
                : "Size was left to the model's cell cycle";
        var reason = (Ground, Choice?.Read(context)) switch
        {
            (SizeGround.Named, _) => "as model.size asks",
            (SizeGround.Lineage, _) => "because sampling is along a lineage",
            (SizeGround.Unstable, _) => "because an unstable protein has an exact law only then",
            (SizeGround.NoScatter, _) => "because no scatter channel is named",
            (_, { Spread: null }) => "because no sample has enough signal to show how it goes with scatter",
            (_, var choice) when !choice!.ScatterExplains =>
                $"because the signal changes with scatter by only {Rough(choice.Spread!.Value)}, where {Rough(SizeChoice.LeastSpread)} is needed",
            (_, var choice) =>
                $"because the signal changes with scatter by {Rough(choice!.Spread!.Value)}, which is about {Rough(choice.Explained)} of the variance of its logarithm",
        };
        yield return new("size-choice", $"{done}, {reason}.");

        var sizes = Summaries(context)
            .Select(own => (Name: own.Key, own.Value.Relative))
            .OrderBy(own => own.Relative)
            .ToArray();
        if (sizes.Length > 1 && sizes[^1].Relative / sizes[0].Relative is > NotableRatio and var ratio)
        {
            yield return new(
                "sizes-differ",
                $"The cells of {sizes[^1].Name} are {Fixed(ratio, 2)} times as large as those of {sizes[0].Name}. Production is for a cell of each condition's own mean size, so size is part of any difference in it."
            );
        }
    }
}
