using FlowKin.Fitting;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Summaries;

/// <summary>A few runs of one trial, each with the place of every true value in its posterior.</summary>
/// <param name="Conditions">The name of each of the trial's designs.</param>
/// <param name="FirstDataset">The number of the first run.</param>
internal sealed record TrialBatch(
    string Study,
    IReadOnlyList<string> Conditions,
    Trial Trial,
    int FirstDataset,
    int Count
)
{
    public Outcome[] Run(Rng random, Workshop workshop)
    {
        var seed = random.Bits();
        var finished = 0;
        Outcome[] RunOne(int index)
        {
            var outcomes = RunTrial(FirstDataset + index, Rng.ForPiece(seed, index));
            workshop.Progress((double)Interlocked.Increment(ref finished) / Count);
            return outcomes;
        }

        var byDataset = workshop.Map(Count, RunOne);
        return [.. byDataset.SelectMany(outcomes => outcomes)];
    }

    private Outcome[] RunTrial(int dataset, Rng random)
    {
        List<Outcome> outcomes = [];
        foreach (var (condition, fit) in Trial.Run(random).Index())
        {
            var model = (GeneModel)Trial.Designs[condition].Simulator.Model;
            var valuesByDraw = Array.ConvertAll(fit.Draws, model.Values);
            var truths = ModelLabels.ValuesOf(model, Conditions[condition], fit.Truth);
            foreach (var (place, truth) in truths.Index())
            {
                var draws = Array.ConvertAll(valuesByDraw, values => values[place]);
                outcomes.Add(Outcome.Of(Study, Trial.Cells, dataset, truth.Key, truth.Value, draws));
            }
        }

        // A quantity that the conditions share counts once.
        return [.. outcomes.DistinctBy(outcome => outcome.Quantity)];
    }
}
