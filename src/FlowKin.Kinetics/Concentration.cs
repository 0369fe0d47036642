using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Kinetics;

/// <summary>
/// Protein in units of an average cell's content. Where production and the split at division go with volume, division
/// leaves it unchanged: dc/dt = β·active − μc. So c = (β/μ)·B with B ~ Beta(λact/μ, λina/μ), whatever the cycle times.
/// Loss adds to μ.
/// </summary>
internal static class Concentration
{
    public static void Law(CellKinetics kinetics, Spectrum law)
    {
        var (on, off) = Shapes(kinetics);
        law.Times(kinetics.Production / kinetics.Clearance);
        law.Times(BetaLaw.Table, [Math.Log(on), Math.Log(off)]);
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
        var (on, off) = Shapes(kinetics);
        var active = random.Uniform() < kinetics.Switching.ActiveFraction;
        var share = 1.0;
        if (off != 0)
        {
            // B is a ratio of Gamma draws. Knowing the gene's state adds one to that state's shape.
            var logOff = DrawLogGamma(active ? off : off + 1, random);
            var logOn = DrawLogGamma(active ? on + 1 : on, random);
            share = 1 / (1 + Math.Exp(logOff - logOn));
        }

        var production = double.Lerp(kinetics.IdleProduction, kinetics.Production, share);
        return (production / kinetics.Clearance, active);
    }

    /// <summary>Each cell is born at the steady state, and lives to an age drawn from a growing culture.</summary>
    public static IEnumerable<CellOrigin> Origins(CellKinetics kinetics, Rng random, int count)
    {
        var clearance = kinetics.Clearance;
        for (var cell = 0; cell < count; cell++)
        {
            var age = -Math.Log2(1 - (random.Uniform() / 2));
            var atBirth = Steady(kinetics, random);
            var made = CourseWalk.Live(level: 0, atBirth.Active, age, kinetics, clearance, random);
            var inherited = atBirth.Level * Math.Exp(-clearance * age);
            yield return new CellOrigin(Expected: made.Level + inherited, Own: made.Level, made.Active);
        }
    }

    /// <summary>Var c over its squared mean.</summary>
    public static double SquaredSpread(CellKinetics kinetics)
    {
        var (on, off) = Shapes(kinetics);
        var active = kinetics.Switching.ActiveFraction;
        var relativeSwing = (kinetics.Production - kinetics.IdleProduction) / kinetics.MeanProduction;
        return Math.Pow(relativeSwing, 2) * active * (1 - active) / (on + off + 1);
    }

    private static (double On, double Off) Shapes(CellKinetics kinetics) =>
        (kinetics.Switching.Activation / kinetics.Clearance, kinetics.Switching.Inactivation / kinetics.Clearance);

    /// <summary>The logarithm of a Gamma draw, which for a small shape would itself underflow.</summary>
    private static double DrawLogGamma(double shape, Rng random)
    {
        if (shape >= 1)
        {
            return Math.Log(random.Gamma(shape));
        }

        // Gamma(k) is Gamma(k + 1)·U^(1/k).
        return Math.Log(random.Gamma(shape + 1)) - (random.Exponential() / shape);
    }
}
