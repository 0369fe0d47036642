using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Walks;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics;

/// <summary>
/// <see cref="Detector.Read"/> for eight cells at once, which ABC and training need by the hundred million. A normal
/// score gives each count, by the Poisson quantile's expansion in Giles (2016), and another gives each background.
/// </summary>
internal static class LaneDetector
{
    private const int Lanes = LaneStream.Lanes;

    /// <summary>From this mean on, the expansion is within a KS distance of 1e-4. Fewer are drawn exactly.</summary>
    private const float FewestProteins = 30;

    /// <summary>Fewer would not repay the setting up.</summary>
    private const int FewestCells = 1024;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(Detector detector, Span<double> cells, Rng random)
    {
        var inLanes = cells.Length < FewestCells ? 0 : cells.Length / Lanes * Lanes;
        detector.Read(cells[inLanes..], random);
        if (inLanes == 0)
        {
            return;
        }

        var normals = new NormalStream(random);
        if (detector.Xi is { } xi)
        {
            DrawSignals(cells[..inLanes], (float)xi, (float)detector.NoiseScale, normals, random);
        }

        if (detector.BackgroundByScore is { } table)
        {
            table.AddTo(cells[..inLanes], normals);
            return;
        }

        foreach (ref var cell in cells[..inLanes])
        {
            cell += detector.Autofluorescence(random);
        }
    }

    /// <summary>The Poisson counts at these normal scores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector256<float> Counts(Vector256<float> means, Vector256<float> scores)
    {
        var root = Vector256.Sqrt(means);
        var square = scores * scores;
        var ofSkew = (square * (1f / 6)) + Vector256.Create(1f / 3);
        var ofKurtosis = scores * ((square * (1f / 72)) + Vector256.Create(1f / 36)) / root;
        return Vector256.Floor(means + ((root * scores) + ofSkew - ofKurtosis));
    }

    /// <summary>Replaces each expected count with ξG and the detector's noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawSignals(Span<double> cells, float xi, float noiseScale, NormalStream normals, Rng random)
    {
        Span<float> counts = stackalloc float[Lanes];
        var fewest = Vector256.Create(FewestProteins);
        for (var first = 0; first < cells.Length; first += Lanes)
        {
            var block = cells.Slice(first, Lanes);
            var means = Vector256.Narrow(Vector256.Create<double>(block), Vector256.Create<double>(block[4..]));
            Counts(Vector256.MaxNative(means, fewest), normals.Next()).CopyTo(counts);
            for (var few = Vector256.LessThan(means, fewest).ExtractMostSignificantBits(); few != 0; few &= few - 1)
            {
                var lane = (int)uint.TrailingZeroCount(few);
                counts[lane] = random.Poisson(block[lane]);
            }

            var signals = Vector256.Create<float>(counts) * xi;
            if (noiseScale > 0)
            {
                signals += Vector256.Sqrt(signals * noiseScale) * normals.Next();
            }

            var (lower, upper) = Vector256.Widen(signals);
            lower.CopyTo(block);
            upper.CopyTo(block[4..]);
        }
    }
}

/// <summary>A background's quantiles at even steps of the normal score. They are found when first needed.</summary>
internal sealed class BackgroundByScore(BackgroundLaw law)
{
    private const int Steps = 2048;
    private const double Reach = 6;

    private readonly Lazy<double[]> _quantiles = new(() =>
        [.. Enumerable.Range(0, Steps + 1).Select(step => law.Quantile(Normal.CDF(0, 1, ScoreAt(step)), halvings: 32))]
    );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> cells, NormalStream normals)
    {
        var quantiles = _quantiles.Value;
        Span<int> steps = stackalloc int[LaneStream.Lanes];
        Span<float> remainders = stackalloc float[LaneStream.Lanes];
        for (var first = 0; first < cells.Length; first += LaneStream.Lanes)
        {
            var places = (normals.Next() + Vector256.Create((float)Reach)) * (float)(Steps / (2 * Reach));
            Vector256.ConvertToInt32Native(places).CopyTo(steps);
            (places - Vector256.Floor(places)).CopyTo(remainders);
            for (var lane = 0; lane < steps.Length; lane++)
            {
                var below = quantiles[steps[lane]];
                cells[first + lane] += below + (remainders[lane] * (quantiles[steps[lane] + 1] - below));
            }
        }
    }

    private static double ScoreAt(int step) => Reach * ((2.0 * step / Steps) - 1);
}
