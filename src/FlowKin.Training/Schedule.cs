namespace FlowKin.Training;

/// <param name="Examples">How many are simulated in all. They arrive through the first three quarters of the steps.</param>
public sealed record Schedule(int Steps, int Examples, int BatchSize = 128, double LearningRate = 6e-3)
{
    internal int ExamplesBy(int step) => (int)Math.Min(Examples, Examples * (0.1 + (1.2 * step / Steps)) + 1);

    /// <summary>A short rise, then a straight fall to nothing, which averages out the noise of the simulations.</summary>
    internal double RateAt(int step) => LearningRate * Math.Min((step + 1) / (0.03 * Steps), 1) * (1 - ((double)step / Steps));
}
