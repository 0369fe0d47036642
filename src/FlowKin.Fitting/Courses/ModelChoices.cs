using FlowKin.Inference;
using FlowKin.Kinetics.Models;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Courses;

/// <summary>The choices of model.background.</summary>
internal enum BackgroundSetting
{
    Auto,
    Control,
    Fitted,
    None,
}

internal sealed record NamedPrior(string Name, LogPrior Prior);

/// <summary>What the user has left for the data to decide. By default, nothing.</summary>
internal sealed record ModelChoices(BackgroundSetting Background = BackgroundSetting.Control)
{
    /// <summary>The lognormal's width over its median, where nothing shows it.</summary>
    private const double TypicalWidth = 0.35;

    /// <summary>Whether the gene is the simplest that the data allow, rather than the one that was named.</summary>
    public bool ChoosesGene { get; init; }

    public bool HasControl { get; init; } = true;

    /// <summary>Whether dark cells are fitted where the background is, and not elsewhere.</summary>
    public bool DarkCellsFollowBackground { get; init; }

    /// <summary>See <see cref="Hypotheses.OtherPriors"/>.</summary>
    public IReadOnlyList<NamedPrior> OtherPriors { get; init; } = [];

    public FittedBackground BackgroundFor(IReadOnlyList<Sample> samples) =>
        new(HasControl ? null : GuessFrom(samples), DarkCellsFollowBackground);

    /// <summary>From the dimmest cells of all, and from any readings below zero.</summary>
    private static BackgroundGuess GuessFrom(IReadOnlyList<Sample> samples)
    {
        double Quantile(Sample sample, double level) => SortedArrayStatistics.Quantile(sample.Cells.SortedCells, level);

        var dimmest = samples.MinBy(sample => Quantile(sample, 0.1))!;
        var lowerTail = Quantile(dimmest, 0.1) - Quantile(dimmest, 0.01);
        var leastWidth = 1e-4 * samples.Max(sample => Quantile(sample, 0.99) - Quantile(sample, 0.01));
        var width = Math.Max(Math.Max(TypicalWidth * Quantile(dimmest, 0.1), lowerTail), leastWidth);
        return new BackgroundGuess(Median: Math.Max(Quantile(dimmest, 0.1), width), width);
    }
}
