using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Flows;

namespace FlowKin.Training;

/// <summary>
/// <see cref="TorchFlow.Loss"/> for one example, with its slopes in the network's outputs. Autograd would pass a dozen
/// times over an array with a number for each edge and component, and spend most of a step there. With h the loss's
/// slope in the CDF at an edge, and z = (edge − μ)/s, a component of weight w has the slopes
/// Σ h·Φ(z) in w, −(w/s)·Σ h·φ(z) in μ, and −w·Σ h·z·φ(z) in ln s. For one thread.
/// </summary>
internal sealed class HistogramLoss
{
    private const int Lanes = MixtureTransform.Lanes;

    private readonly double[] _weights;
    private readonly double[] _means;
    private readonly double[] _widths;
    private readonly Vector256<float>[] _edges;
    private readonly Vector256<float>[] _slopesAtEdges;
    private readonly NormalAt[] _normals;
    private readonly double[] _cdf;

    public HistogramLoss(int components, int edges)
    {
        var blocks = (edges + Lanes - 1) / Lanes;
        _weights = new double[components];
        _means = new double[components];
        _widths = new double[components];
        _edges = new Vector256<float>[blocks];
        _slopesAtEdges = new Vector256<float>[blocks];
        _normals = new NormalAt[blocks * components];
        _cdf = new double[blocks * Lanes];
    }

    /// <param name="factor">On the slopes.</param>
    public double Evaluate(TrainingExample example, ReadOnlySpan<float> outputs, double factor, Span<float> slopes)
    {
        MixtureTransform.Decode(outputs, _weights, _means, _widths);
        example.Edges.CopyTo(MemoryMarshal.Cast<Vector256<float>, float>(_edges.AsSpan()));
        FindCdf();
        var loss = FindLoss(example.Shares, factor);
        WriteSlopes(outputs, slopes);
        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCdf()
    {
        Span<MixtureTransform.Component> components = stackalloc MixtureTransform.Component[_weights.Length];
        MixtureTransform.InLanes(_weights, _means, _widths, components);
        for (var block = 0; block < _edges.Length; block++)
        {
            var steps = Vector256<float>.Zero;
            var tails = Vector256<float>.Zero;
            for (var k = 0; k < components.Length; k++)
            {
                var normal = NormalAt.Of(components[k].ScoresOf(_edges[block]));
                _normals[(k * _edges.Length) + block] = normal;
                steps += normal.Step * components[k].Weight;
                tails += normal.Tail * components[k].Weight;
            }

            MixtureTransform.Join(steps, tails, _cdf.AsSpan(block * Lanes));
        }
    }

    /// <summary>It also finds the loss's slope in the CDF at each edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FindLoss(float[] shares, double factor)
    {
        var slopesAtEdges = MemoryMarshal.Cast<Vector256<float>, float>(_slopesAtEdges.AsSpan());
        var total = MixtureTransform.Total(_weights);
        var loss = 0.0;
        var below = 0.0;
        var slopeBefore = 0.0;
        for (var bin = 0; bin < shares.Length; bin++)
        {
            var upTo = bin + 1 < shares.Length ? _cdf[bin] : total;
            var mass = Math.Max(upTo - below, 0) + FlowDistribution.SmallestMass;
            var ratio = shares[bin] / mass;
            var slopeInMass = upTo >= below ? -ratio : 0;
            loss += ratio > 0 ? shares[bin] * MathF.Log((float)ratio) : 0;
            if (bin > 0)
            {
                slopesAtEdges[bin - 1] = (float)(factor * (slopeBefore - slopeInMass));
            }

            below = upTo;
            slopeBefore = slopeInMass;
        }

        return double.IsFinite(below + _cdf[0]) ? loss : double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteSlopes(ReadOnlySpan<float> outputs, Span<float> slopes)
    {
        var count = _weights.Length;
        var stretch = Math.Exp(outputs[^1]);
        Span<double> inWeights = stackalloc double[count];
        var meanInWeights = 0.0;
        var inShift = 0.0;
        var inLogStretch = 0.0;
        for (var k = 0; k < count; k++)
        {
            var ofCdf = Vector256<float>.Zero;
            var ofDensity = Vector256<float>.Zero;
            var ofScore = Vector256<float>.Zero;
            for (var block = 0; block < _edges.Length; block++)
            {
                ref var normal = ref _normals[(k * _edges.Length) + block];
                var pull = _slopesAtEdges[block] * normal.Density;
                ofCdf += _slopesAtEdges[block] * (normal.Step + normal.Tail);
                ofDensity += pull;
                ofScore += pull * normal.Score;
            }

            var inMean = -_weights[k] / _widths[k] * Vector256.Sum(ofDensity);
            var inLogWidth = -_weights[k] * Vector256.Sum(ofScore);
            inWeights[k] = Vector256.Sum(ofCdf);
            meanInWeights += _weights[k] * inWeights[k];
            slopes[count + k] = (float)(inMean * stretch);
            slopes[(2 * count) + k] = (float)inLogWidth;
            inShift += inMean;
            inLogStretch += (inMean * stretch * outputs[count + k]) + inLogWidth;
        }

        for (var k = 0; k < count; k++)
        {
            slopes[k] = (float)(_weights[k] * (inWeights[k] - meanInWeights));
        }

        slopes[^2] = (float)inShift;
        slopes[^1] = (float)inLogStretch;
    }
}
