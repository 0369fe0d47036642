using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Kinetics;

/// <summary>
/// Protein in units of an average cell's content. Where production and the split at division go with volume, division leaves
/// it unchanged: dc/dt = β·active − μc. So c = (β/μ)·B with B ~ Beta(λact/μ, λina/μ), whatever the cycle times. Loss adds to μ.
/// </summary>
internal static class Concentration
{
    public static void Law(CellKinetics kinetics, Spectrum law)
    {
        var (on, off) = Shapes(kinetics);
        law.Times(kinetics.Production / Clearance(kinetics)).Times(BetaLaw.Table, [Math.Log(on), Math.Log(off)]);
    }

    public static void ExpectedProteins(CellKinetics kinetics, Rng random, Span<double> cells)
    {
        foreach (ref var cell in cells)
        {
            cell = Steady(kinetics, random).Level;
        }
    }

    /// <summary>One cell at steady state.</summary>
    public static (double Level, bool Active) Steady(CellKinetics kinetics, Rng random)
    {
        var ((on, off), active) = (Shapes(kinetics), random.Uniform() < kinetics.Switching.ActiveFraction);
        var share =
            off == 0
                ? 1
                : 1 / (1 + Math.Exp(LogGamma(active ? off : off + 1, random) - LogGamma(active ? on + 1 : on, random)));
        return (double.Lerp(kinetics.IdleProduction, kinetics.Production, share) / Clearance(kinetics), active);
    }

    /// <summary>Each cell is born at the steady state, and lives to an age drawn from a growing culture.</summary>
    public static IEnumerable<CellOrigin> Origins(CellKinetics kinetics, Rng random, int count) =>
        Enumerable
            .Range(0, count)
            .Select(_ =>
            {
                var ((atBirth, active), age) = (Steady(kinetics, random), -Math.Log2(1 - (random.Uniform() / 2)));
                var (own, now) = CourseWalk.Live(0, active, age, kinetics, Clearance(kinetics), random);
                return new CellOrigin(own + (atBirth * Math.Exp(-Clearance(kinetics) * age)), own, now);
            });

    /// <summary>Var c over its squared mean.</summary>
    public static double SquaredSpread(CellKinetics kinetics)
    {
        var ((on, off), active) = (Shapes(kinetics), kinetics.Switching.ActiveFraction);
        return Math.Pow((kinetics.Production - kinetics.IdleProduction) / kinetics.MeanProduction, 2)
            * active
            * (1 - active)
            / (on + off + 1);
    }

    private static double Clearance(CellKinetics kinetics) => kinetics.Cycle.GrowthRate + kinetics.Loss;

    private static (double On, double Off) Shapes(CellKinetics kinetics) =>
        (kinetics.Switching.Activation / Clearance(kinetics), kinetics.Switching.Inactivation / Clearance(kinetics));

    /// <summary>A draw of a small shape would underflow.</summary>
    private static double LogGamma(double shape, Rng random) =>
        shape >= 1 ? Math.Log(random.Gamma(shape)) : Math.Log(random.Gamma(shape + 1)) - (random.Exponential() / shape);
}
