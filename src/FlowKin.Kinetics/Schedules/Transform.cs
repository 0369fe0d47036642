using System.Numerics;
using System.Runtime.CompilerServices;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Schedules;

/// <summary>
/// A culture at one moment: G(z) = E[exp(−zc); state s], for each state and each point of a <see cref="RayGrid"/>.
/// It obeys ∂G/∂t + κz·∂G/∂z = G·(Q − zB), which along z(t) = z₀·exp(κt) is an ordinary equation. So time shifts G up
/// its grid, and multiplies it by a <see cref="Propagator"/>.
/// </summary>
internal sealed class Transform(int states, RayGrid grid)
{
    public ComplexRows Rows { get; } = new(states, grid.Points);

    /// <summary>
    /// How far the grid has moved up in ln |z|. What is left of a duration after whole steps moves the grid, so that
    /// nothing is interpolated.
    /// </summary>
    public double Offset { get; set; }

    /// <summary>Of the cells.</summary>
    public double Share(int state) => state < states ? Rows[state, point: 0].Real : 0;

    /// <summary>At four points from this one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex4 OverAllStates(int point)
    {
        var sum = Rows.Load(row: 0, point);
        for (var state = 1; state < states; state++)
        {
            sum += Rows.Load(state, point);
        }

        return sum;
    }

    public void CopyFrom(Transform other)
    {
        Rows.CopyFrom(other.Rows);
        Offset = other.Offset;
    }

    /// <summary>
    /// A long-grown culture is the same after a step as before it, so each point follows from the last.
    /// </summary>
    /// <param name="shares">Of the cells in each state.</param>
    /// <param name="step">The propagators of one whole step.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetToSteady(ReadOnlySpan<double> shares, ComplexRows step)
    {
        Offset = 0;
        for (var point = 0; point < Rows.Points; point++)
        {
            for (var to = 0; to < states; to++)
            {
                var sum = point < RayGrid.FirstPoint ? new Complex(shares[to], 0) : Complex.Zero;
                for (var from = 0; from < states && point >= RayGrid.FirstPoint; from++)
                {
                    sum += Rows[from, point - 1] * step[(from * states) + to, point];
                }

                Rows[to, point] = sum;
            }
        }
    }
}
