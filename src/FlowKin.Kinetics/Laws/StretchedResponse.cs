using System.Runtime.CompilerServices;
using FlowKin.Kinetics.Models;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// The probabilities of any bins, under any shift and stretch of one background. For a signal S and a background A,
/// P(S + m + bA &lt; e) = P(S/b + A &lt; (e − m)/b). So one <see cref="BinResponse"/> on a fine axis serves them all,
/// with its distribution function interpolated. The counting noise is stretched too, which the law's error includes.
/// </summary>
internal sealed class StretchedResponse
{
    /// <summary>Along the axis, which is logarithmic far from the background.</summary>
    private const double Step = 0.075;

    /// <summary>In widths of the background: how far the axis is linear.</summary>
    private const double LinearReach = 3;

    /// <summary>Of the polynomial that interpolates.</summary>
    private const int Nodes = 6;

    private readonly BinResponse _response;
    private readonly double _centre;
    private readonly double _perCofactor;
    private readonly double _first;

    /// <param name="highest">The highest edge that will be asked for, after the stretch is undone.</param>
    public StretchedResponse(Detector reference, double highest)
    {
        var background = reference.Background!;
        _centre = background.Median;
        _perCofactor = 1 / (LinearReach * background.Width);
        _first = OnAxis(background.Lowest) - (Nodes * Step);
        var last = OnAxis(Math.Max(highest, background.Median + background.Width));
        var edges = new double[(int)((last - _first) / Step) + Nodes];
        for (var edge = 0; edge < edges.Length; edge++)
        {
            edges[edge] = _centre + (Math.Sinh(_first + (edge * Step)) / _perCofactor);
        }

        _response = BinResponse.Of(reference, edges, LawGrid.Sampled, finest: 4);
    }

    /// <summary>For one thread.</summary>
    public Reader Over(double[] edges) => new(this, edges);

    private double OnAxis(double reading) => Math.Asinh((reading - _centre) * _perCofactor);

    /// <summary>Reads off the probabilities of one sample's bins.</summary>
    internal sealed class Reader(StretchedResponse axis, double[] edges)
    {
        private readonly double[] _below = new double[axis._response.Dark.Length];
        private readonly int[] _firstNodes = new int[edges.Length];
        private readonly double[] _weights = new double[Nodes * edges.Length];
        private BackgroundMap _map;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Use(BackgroundMap map)
        {
            if (map == _map)
            {
                return;
            }

            _map = map;
            var lastEdge = _below.Length - 2;
            for (var edge = 0; edge < edges.Length; edge++)
            {
                var place = (axis.OnAxis(map.Undo(edges[edge])) - axis._first) / Step;
                place = Math.Clamp(place, 2, lastEdge - 3);
                _firstNodes[edge] = (int)place - 2;
                Lagrange(place - (int)place, _weights.AsSpan(Nodes * edge, Nodes));
            }
        }

        /// <summary>Far out in the tails, a probability can come out a little below zero.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Masses(Spectrum law, Span<double> masses)
        {
            var shift = law.Shift;
            law.Shift = shift - Math.Log(_map.Stretch);
            var below = _below;
            axis._response.Masses(law, below);
            law.Shift = shift;
            for (var bin = 1; bin < below.Length; bin++)
            {
                below[bin] += below[bin - 1];
            }

            var belowLast = 0.0;
            for (var edge = 0; edge < edges.Length; edge++)
            {
                var near = below.AsSpan(_firstNodes[edge], Nodes);
                var weights = _weights.AsSpan(Nodes * edge, Nodes);
                var belowEdge = 0.0;
                for (var node = 0; node < Nodes; node++)
                {
                    belowEdge += weights[node] * near[node];
                }

                masses[edge] = belowEdge - belowLast;
                belowLast = belowEdge;
            }

            masses[edges.Length] = below[^1] - belowLast;
        }

        /// <summary>The weights of the points from −2 to 3.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Lagrange(double t, Span<double> weights)
        {
            var left = (t + 2) * (t + 1) * t;
            var right = (t - 1) * (t - 2) * (t - 3);
            weights[0] = -(t + 1) * t * right * (1.0 / 120);
            weights[1] = (t + 2) * t * right * (1.0 / 24);
            weights[2] = -(t + 2) * (t + 1) * right * (1.0 / 12);
            weights[3] = left * (t - 2) * (t - 3) * (1.0 / 12);
            weights[4] = -left * (t - 1) * (t - 3) * (1.0 / 24);
            weights[5] = left * (t - 1) * (t - 2) * (1.0 / 120);
        }
    }
}
