namespace FlowKin.Cytometry;

/// <summary>The defaults suit a lab's own experiment. Each of the paper's conventions is a separate option.</summary>
public sealed record CleaningOptions
{
    public const int FewestTrainingEvents = 50;
    public const int MostTrainingEvents = 50_000;

    public NonPositiveFluorescence NonPositiveFluorescence { get; init; }

    public LowScatterRule LowScatter { get; init; }

    /// <summary>
    /// The cutoff of <see cref="LowScatterRule.Relative"/>, as a fraction of the main population's size.
    /// </summary>
    public double LowScatterFraction { get; init; } = 0.25;

    /// <summary>
    /// The cutoff of <see cref="LowScatterRule.Absolute"/>, in the size channel's units. The default is the paper's.
    /// </summary>
    public double LowScatterValue { get; init; } = Math.Pow(10, 5.25);

    public DoubletCentre DoubletCentre { get; init; } = DoubletCentre.Trend;

    /// <summary>How far area/height may lie from its centre, as a fraction of the centre.</summary>
    public double DoubletTolerance { get; init; } = 0.3;

    public OutlierFeatures OutlierFeatures { get; init; }

    /// <summary>About the share of events that the SVM rejects.</summary>
    public double Nu { get; init; } = 0.025;

    /// <summary>Of the kernel exp(−γ·distance²), on whitened features.</summary>
    public double Gamma { get; init; } = 1.0 / 3;

    /// <summary>The most events that the SVM trains on.</summary>
    public int TrainingCap { get; init; } = 4000;

    internal void Check()
    {
        CytometryException.Require(
            LowScatterFraction is > 0 and < 1,
            $"The low-scatter fraction is {LowScatterFraction}; it must lie between 0 and 1."
        );
        CytometryException.Require(
            LowScatterValue > 0,
            $"The low-scatter cutoff is {LowScatterValue}; it must be positive."
        );
        CytometryException.Require(
            DoubletTolerance > 0,
            $"The doublet tolerance is {DoubletTolerance}; it must be positive."
        );
        CytometryException.Require(Nu is > 0 and < 1, $"The SVM's nu is {Nu}; it must lie between 0 and 1.");
        CytometryException.Require(
            Gamma > 0 && double.IsFinite(Gamma),
            $"The SVM's gamma is {Gamma}; it must be positive and finite."
        );
        CytometryException.Require(
            TrainingCap is >= FewestTrainingEvents and <= MostTrainingEvents,
            $"The SVM's training cap is {TrainingCap}; it must be from {FewestTrainingEvents} to {MostTrainingEvents}."
        );
    }
}

/// <summary>The area-to-height ratio of a single cell.</summary>
public enum DoubletCentre
{
    Median,
    One,

    /// <summary>The sample's own line of area on height. The gate is then no tighter than three SDs about it.</summary>
    Trend,

    /// <summary>Doublets are not removed.</summary>
    Off,
}

public enum LowScatterRule
{
    /// <summary>A fraction of the main population's size.</summary>
    Relative,
    Absolute,
    Off,
}

public enum NonPositiveFluorescence
{
    Keep,
    Drop,
}

/// <summary>What the one-class SVM sees.</summary>
public enum OutlierFeatures
{
    Scatter,

    /// <summary>The paper's choice. It trims the bright tail, which carries much of the signal.</summary>
    ScatterAndFluorescence,
    None,
}
