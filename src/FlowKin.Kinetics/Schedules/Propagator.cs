using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Schedules;

/// <summary>
/// The matrices exp(Qτ − B∫z dt) that carry a transform through a short time τ of one phase, one for each point of a
/// grid. In that time ln |z| rises by κτ. Only the variation of z within τ is ignored, so the error falls as τ².
/// </summary>
internal static class Propagator
{
    /// <summary>Keeps a divisor from being exactly zero, and changes no digit of any other.</summary>
    private const double Tiny = 1e-100;

    /// <param name="scale">The step ends at this multiple of each of the grid's points.</param>
    /// <param name="rise">κτ.</param>
    public static void Write(Phase phase, RayGrid grid, double scale, double rise, ComplexRows table)
    {
        var time = rise / phase.Clearance;
        var exposure = scale * -double.ExpM1(-rise) / phase.Clearance;
        if (phase.IsSwitchWithLock)
        {
            InClosedForm(phase, grid.Z, time, exposure, table);
        }
        else
        {
            BySeries(phase, grid.Z, time, exposure, table);
        }
    }

    /// <summary>For any gene, by scaling and squaring. It is far slower than the closed form.</summary>
    /// <param name="exposure">∫z dt over the step, in units of each point.</param>
    public static void BySeries(Phase phase, Complex4[] z, double time, double exposure, ComplexRows table)
    {
        const int Terms = 12;
        var states = phase.States;
        var fastest = Enumerable.Range(0, states).Max(phase.LeavingRate);
        var norm = (2 * fastest * time) + (z[^1][3].Magnitude * exposure * phase.Production.Max());
        var halvings = Math.Max((int)Math.Ceiling(Math.Log2(norm + Tiny)) + 2, 0);
        var exponent = Exponent(phase, z, Math.ScaleB(time, -halvings), Math.ScaleB(exposure, -halvings));

        // The table holds exp(A) − I until the end, which keeps the digits of the points where A is small.
        var product = new ComplexRows(states * states, table.Points);
        table.Clear();
        for (var term = Terms; term >= 1; term--)
        {
            product.SetToProduct(exponent, shift: 0, table, states);
            table.Clear();
            table.Add(exponent, 1.0 / term);
            table.Add(product, 1.0 / term);
        }

        for (var squaring = 0; squaring < halvings; squaring++)
        {
            product.SetToProduct(table, shift: 0, table, states);
            product.Add(table, weight: 2);
            table.CopyFrom(product);
        }

        for (var diagonal = 0; diagonal < states * states; diagonal += states + 1)
        {
            for (var point = 0; point < table.Points; point += 4)
            {
                table.Store(diagonal, point, table.Load(diagonal, point) + 1);
            }
        }
    }

    private static ComplexRows Exponent(Phase phase, Complex4[] z, double time, double exposure)
    {
        var states = phase.States;
        var exponent = new ComplexRows(states * states, 4 * z.Length);
        for (var entry = 0; entry < states * states; entry++)
        {
            var (from, to) = Math.DivRem(entry, states);
            for (var point = 0; point < exponent.Points; point++)
            {
                var made = z[point / 4][point % 4] * exposure * phase.Production[from];
                exponent[entry, point] =
                    from == to
                        ? -made - (phase.LeavingRate(from) * time)
                        : new Complex(phase.Rates[from, to] * time, 0);
            }
        }

        return exponent;
    }

    /// <summary>
    /// For the two states that exchange, f(A) = f(λ₁)·I + (f(λ₂) − f(λ₁))/(λ₂ − λ₁)·(A − λ₁I), with A's eigenvalues λ.
    /// With f = exp that is their block. With f(λ) = (exp λ − 1)/λ, times the rates of locking, it is the third column.
    /// What every state makes is a factor on all of it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InClosedForm(Phase phase, Complex4[] z, double time, double exposure, ComplexRows table)
    {
        var states = phase.States;
        var off = phase.Rates[Phase.Active, Phase.Silent] * time;
        var on = phase.Rates[Phase.Silent, Phase.Active] * time;
        var lockOfActive = states == 3 ? phase.Rates[Phase.Active, Phase.Locked] * time : 0;
        var lockOfSilent = states == 3 ? phase.Rates[Phase.Silent, Phase.Locked] * time : 0;
        var extraProduction = (phase.Production[Phase.Active] - phase.Production[Phase.Silent]) * exposure;
        var leavingSilent = on + lockOfSilent;
        for (var block = 0; block < z.Length; block++)
        {
            var point = 4 * block;
            var lostOfActive = (z[block] * extraProduction) + lockOfActive;
            var leavingActive = lostOfActive + off;
            var halfSum = (leavingActive + leavingSilent) * 0.5;
            var halfGap = (leavingActive + -leavingSilent) * 0.5;
            var root = ((halfGap * halfGap) + ((on * off) + Tiny)).Root();
            root = Complex4.Where(Vector256.LessThan(root.Dot(halfSum), Vector256<double>.Zero), root * -1, root);

            // The smaller eigenvalue comes from the determinant, since a difference would lose its digits.
            var determinant = (lostOfActive * leavingSilent) + (off * lockOfSilent);
            var fast = (halfSum + root) * -1;
            var perFast = fast.Inverse();
            var slow = (determinant * perFast) + -Tiny;
            var perGap = (root * -2).Inverse();
            var slowChange = slow.ExpM1();
            var fastChange = fast.ExpM1();

            var activeCorner = (leavingActive + slow) * -1;
            var silentCorner = (slow + leavingSilent) * -1;
            var slope = (fastChange - slowChange) * perGap;
            table.Store(0, point, slowChange + (slope * activeCorner) + 1);
            table.Store(1, point, slope * off);
            table.Store(states, point, slope * on);
            table.Store(states + 1, point, slowChange + (slope * silentCorner) + 1);
            if (states == 3)
            {
                var ofSlow = slowChange * slow.Inverse();
                var lockSlope = ((fastChange * perFast) - ofSlow) * perGap;
                var fromActive = (activeCorner * lockOfActive) + (off * lockOfSilent);
                var fromSilent = (silentCorner * lockOfSilent) + (on * lockOfActive);
                table.Store(2, point, (ofSlow * lockOfActive) + (lockSlope * fromActive));
                table.Store(5, point, (ofSlow * lockOfSilent) + (lockSlope * fromSilent));
                table.Store(6, point, default);
                table.Store(7, point, default);
                table.Store(8, point, default(Complex4) + 1);
            }
        }

        AddProductionOfEveryState(phase.Production[Phase.Silent] * exposure, z, states, table);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProductionOfEveryState(double made, Complex4[] z, int states, ComplexRows table)
    {
        for (var block = 0; block < z.Length && made > 0; block++)
        {
            var factor = (z[block] * -made).ExpM1() + 1;
            for (var entry = 0; entry < states * states; entry++)
            {
                table.Store(entry, 4 * block, table.Load(entry, 4 * block) * factor);
            }
        }
    }
}
