using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// E exp(−zW). With the gene's rate matrix Q and A = Q − z·diag(0, 1), exp(tA) carries E exp(−z·active time) over a
/// time t. Averaged over an ancestor's cycle it is C(A), and over the cell's age Age(A). What is inherited obeys ψ(z) =
/// E_r[C(rz)·ψ(rz)], and the transform is π·Age·ψ. Every quantity is held as its distance from 1, so that a gene which
/// is seldom on loses no digits.
/// </summary>
internal sealed class ExposureTransform(Switching switching, CellCycle cycle, Sampling sampling)
{
    /// <summary>A bud's share is below 2^−7 once in 300 million divisions.</summary>
    private const int HalvingsOfShare = 7;

    private static readonly ConcurrentDictionary<(Division, int), double[]> Shares = new();

    private readonly double _variance = cycle.Variance;
    private readonly double _ancestorLength = cycle.AncestorMeanLength(sampling);
    private readonly double _growth = cycle.GrowthRate;

    /// <summary>
    /// 1 − E exp(−zW/unit), along a ray that starts at a tiny z and has so many steps to each doubling.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Deficits(ReadOnlySpan<Complex4> ray, double unit, int stepsPerHalving, Span<Complex> deficits)
    {
        var shares = Shares.GetOrAdd((cycle.Division, stepsPerHalving), SharesOf);
        var atDivision = ArrayPool<Pair>.Shared.Rent(shares.Length + deficits.Length);

        // Before the ray starts, the deficit is in proportion to z.
        var nearZero = NearZero(Lives(ray[0] * (1 / unit)));
        var stepBack = Math.Pow(2, -1.0 / stepsPerHalving);
        for (var i = shares.Length - 1; i >= 0; i--)
        {
            nearZero = new Pair(nearZero.Off * stepBack, nearZero.On * stepBack);
            atDivision[i] = nearZero;
        }

        for (var block = 0; block < ray.Length; block++)
        {
            var lives = Lives(ray[block] * (1 / unit));
            for (var lane = 0; lane < 4; lane++)
            {
                // On a geometric grid, multiplying z by a share is a step back.
                var i = (4 * block) + lane;
                var inherited =
                    cycle.Division == Division.Symmetric
                        ? atDivision[i]
                        : Mix(atDivision.AsSpan(i, shares.Length), shares);
                atDivision[i + shares.Length] = new Pair(
                    lives.AncestorFromOff.At(lane, inherited),
                    lives.AncestorFromOn.At(lane, inherited)
                );
                deficits[i] = lives.SinceBirth.At(lane, inherited);
            }
        }

        ArrayPool<Pair>.Shared.Return(atDivision);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Pair Mix(ReadOnlySpan<Pair> values, double[] shares)
    {
        var packed = MemoryMarshal.Cast<Pair, Vector256<double>>(values);
        Vector256<double> even = default;
        Vector256<double> odd = default;
        for (var i = 0; i + 1 < shares.Length; i += 2)
        {
            even += packed[i] * shares[i];
            odd += packed[i + 1] * shares[i + 1];
        }

        return Unsafe.BitCast<Vector256<double>, Pair>(even + odd);
    }

    /// <summary>The probabilities of the shares on the grid, from the smallest to just below 1.</summary>
    private static double[] SharesOf((Division Division, int StepsPerHalving) key)
    {
        var stepsPerHalving = key.StepsPerHalving;
        if (key.Division == Division.Symmetric)
        {
            return [1, .. new double[stepsPerHalving - 1]];
        }

        var count = HalvingsOfShare * stepsPerHalving;
        static double Density(double share) =>
            Math.Pow(share, CellCycle.BudShape - 1) * Math.Pow(1 - share, CellCycle.MotherShape - 1);

        var weights = new double[count];
        for (var i = 0; i < count; i++)
        {
            // The cell is the bud or the mother, and a step of the grid is as wide as its share is large.
            var share = Math.Pow(2, (double)(i - count) / stepsPerHalving);
            weights[i] = share * (Density(share) + Density(1 - share));
        }

        var total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    /// <summary>
    /// Near zero the deficit at division is linear in z, so what is inherited is half of it. Iteration halves the error
    /// each time.
    /// </summary>
    private static Pair NearZero(in LifeRows lives)
    {
        Pair atDivision = default;
        for (var generation = 0; generation < 50; generation++)
        {
            Pair inherited = new(atDivision.Off / 2, atDivision.On / 2);
            atDivision = new Pair(
                lives.AncestorFromOff.At(lane: 0, inherited),
                lives.AncestorFromOn.At(lane: 0, inherited)
            );
        }

        return atDivision;
    }

    /// <summary>C(A), and π·Age(A). For the two eigenvalues of A, f(A) = f(slow) + slope·(A − slow).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LifeRows Lives(Complex4 z)
    {
        var activation = switching.Activation;
        var inactivation = switching.Inactivation;

        // The fast eigenvalue takes the sign of the root that does not cancel, and the slow one follows from the
        // determinant.
        var total = z + (activation + inactivation);
        var root = ((total * total) - (z * (4 * activation))).Root();
        var rootOpposesTotal = Vector256.LessThan(root.Dot(total), Vector256<double>.Zero);
        var fast = Complex4.Where(rootOpposesTotal, then: total - root, otherwise: total + root) * -0.5;
        var slow = z * fast.Inverse() * activation;
        var atFast = Excesses(fast);
        var atSlow = Excesses(slow);
        var inverseGap = (fast - slow).Inverse();

        var cycleSlope = (atFast.Cycle - atSlow.Cycle) * inverseGap;
        var cycleDiagonal = atSlow.Cycle - (cycleSlope * slow);
        var fromOff = new Row(
            Deficit: cycleDiagonal * -1,
            Off: cycleDiagonal - (cycleSlope * activation) + 1,
            On: cycleSlope * activation
        );
        var fromOn = new Row(
            Deficit: (cycleSlope * z) - cycleDiagonal,
            Off: cycleSlope * inactivation,
            On: cycleDiagonal - (cycleSlope * (z + inactivation)) + 1
        );

        // The stationary law is not moved by Q, so only z acts on it.
        var ageSlope = (atFast.Age - atSlow.Age) * inverseGap;
        var ageDiagonal = atSlow.Age - (ageSlope * slow);
        var active = switching.ActiveFraction;
        var idle = inactivation / (activation + inactivation);
        var sinceBirth = new Row(
            Deficit: (ageSlope * z * active) - ageDiagonal,
            Off: (ageDiagonal + 1) * idle,
            On: (ageDiagonal - (ageSlope * z) + 1) * active
        );
        return new LifeRows(fromOff, fromOn, sinceBirth);
    }

    /// <summary>E exp(x·t) − 1, for t an ancestor's cycle time, and for t the age.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Complex4 Cycle, Complex4 Age) Excesses(Complex4 x)
    {
        var logOfCycle = (x * (-_variance * _ancestorLength)).LogP1() * (-1 / _variance);
        var excess = logOfCycle.ExpM1();
        if (sampling == Sampling.Population)
        {
            return (excess, ((excess * _growth) - x) * (x + -_growth).Inverse());
        }

        // Along a lineage the age's is excess/x − 1, which cancels for a small x.
        var isSmall = Vector256.LessThan(x.Dot(x), Vector256.Create(4e-4 / ((1 + _variance) * (1 + _variance))));
        Complex4 series = default;
        var anyIsSmall = isSmall.ExtractMostSignificantBits() != 0;
        var highestOrder = anyIsSmall ? 9 : 0;
        for (var order = highestOrder; order >= 2; order--)
        {
            series = x * (series + 1) * ((1 + ((order - 1) * _variance)) / order);
        }

        return (excess, Complex4.Where(isSmall, series, (excess * x.Inverse()) + -1));
    }

    /// <summary>The two rows of C(A), and the row π·Age(A).</summary>
    private readonly record struct LifeRows(Row AncestorFromOff, Row AncestorFromOn, Row SinceBirth);

    /// <summary>A value for each state of the gene.</summary>
    private readonly record struct Pair(Complex Off, Complex On);

    /// <summary>A row of a matrix at four values of z, as it acts on deficits.</summary>
    /// <param name="Deficit">1 less the sum of the row.</param>
    private readonly record struct Row(Complex4 Deficit, Complex4 Off, Complex4 On)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Complex At(int lane, Pair inherited) =>
            Deficit[lane] + (Off[lane] * inherited.Off) + (On[lane] * inherited.On);
    }
}
