using MathNet.Numerics.RootFinding;

namespace FlowKin.Cytometry.Gates;

/// <summary>
/// An axis on which gates are drawn. Positions run from 0 at its bottom to 1 at its top. The formulas and their letters
/// are those of Gating-ML 2.0: T is the value at the top, M the decades, W those that are nearly linear, and A further
/// negative ones.
/// </summary>
internal sealed class GateScale(Func<double, double> positionOf)
{
    private static readonly double Ln10 = Math.Log(10);

    public static GateScale Plain { get; } = new(value => value);

    public double PositionOf(double value) => positionOf(value);

    /// <summary>Whatever lies beyond an end is shown at that end.</summary>
    public GateScale Within(double lowest, double highest) =>
        new(value => Math.Min(Math.Max(positionOf(value), lowest), highest));

    public static GateScale Linear(double bottom, double top)
    {
        CytometryException.Require(top > bottom, "a linear scale has its top at or below its bottom");
        return new(value => (value - bottom) / (top - bottom));
    }

    /// <summary>Values at or below zero lie infinitely far down.</summary>
    public static GateScale Log(double top, double decades)
    {
        RequirePositive(top, decades);
        return new(value => (Math.Log10(Math.Max(value, 0) / top) / decades) + 1);
    }

    public static GateScale Arcsinh(double top, double decades, double negativeDecades)
    {
        RequirePositive(top, decades);
        var stretch = Math.Sinh(decades * Ln10) / top;
        return new(value =>
            (Math.Asinh(value * stretch) + (negativeDecades * Ln10)) / ((decades + negativeDecades) * Ln10)
        );
    }

    public static GateScale Logicle(double top, double linearDecades, double decades, double negativeDecades)
    {
        RequireShape(top, linearDecades, decades, negativeDecades);
        return InverseOf(DisplayScale.Logicle(top, linearDecades, decades, negativeDecades));
    }

    /// <summary>Above zero, the value is a·exp(b·position) + c·position − f.</summary>
    public static GateScale Hyperlog(double top, double linearDecades, double decades, double negativeDecades)
    {
        RequireShape(top, linearDecades, decades, negativeDecades);
        RequirePositive(linearDecades, decades);
        var allDecades = decades + negativeDecades;
        var width = linearDecades / allDecades;
        var zero = (negativeDecades / allDecades) + width;
        var growth = allDecades * Ln10;
        var slope = Math.Exp(growth * (zero + width)) / width;
        double Curve(double position) => Math.Exp(growth * position) + (slope * position);

        var factor = top / (Curve(1) - Curve(zero));
        return InverseOf(Mirrored(Curve, zero, factor));
    }

    /// <summary>
    /// FlowJo's. It is a logicle curve whose zero is rounded down to one of 4,096 steps, and whose top lies one step
    /// beyond the axis.
    /// </summary>
    /// <param name="widthBasis">Negative, such as −10.</param>
    public static GateScale Biexponential(double top, double decades, double negativeDecades, double widthBasis)
    {
        const double Steps = 4096;
        RequirePositive(top, decades);
        CytometryException.Require(widthBasis <= -1, "a biexponential scale's width is not at most −1");
        var linearDecades = Math.Log10(-widthBasis);
        var above = decades - (linearDecades / 2);
        var below = Math.Max(negativeDecades, 0) + (linearDecades / 2);
        RequirePositive(top, above);
        var zero = Math.Min(Math.Floor(Steps * below / (below + above)), Steps / 2) / Steps;
        var allDecades = zero > 0 ? below / zero : above;

        var width = linearDecades / (2 * allDecades);
        var rise = allDecades * Ln10;
        double Residual(double trial) => (2 * Math.Log(trial / rise)) + (width * (rise + trial));
        var fall = width == 0 ? rise : Brent.FindRoot(Residual, lowerBound: 1e-12, upperBound: rise, accuracy: 1e-12);
        var logHeight = (rise + fall) * (width + (below / allDecades));
        double Curve(double position)
        {
            var share = position * Steps / (Steps + 1);
            return Math.Exp(rise * share) - Math.Exp(logHeight - (fall * share));
        }

        return InverseOf(Mirrored(Curve, zero, factor: top / Math.Exp(rise))).Within(0, 1);
    }

    private static Func<double, double> Mirrored(Func<double, double> curve, double zero, double factor)
    {
        var atZero = curve(zero);
        return position => Math.CopySign(factor * (curve(zero + Math.Abs(position - zero)) - atZero), position - zero);
    }

    /// <summary>A table brackets each position, and three steps of false position settle it.</summary>
    private static GateScale InverseOf(Func<double, double> valueAt)
    {
        const double Lowest = -2;
        const double Step = 1.0 / 4096;
        double[] values = [.. Enumerable.Range(0, (5 * 4096) + 1).Select(step => valueAt(Lowest + (step * Step)))];
        return new(value =>
        {
            var found = Array.BinarySearch(values, value);
            var above = found >= 0 ? found + 1 : ~found;
            if (above <= 0 || above >= values.Length)
            {
                return double.IsNaN(value) ? value : Lowest + (above * Step);
            }

            var end = Lowest + (above * Step);
            var position = end - Step;
            var reached = values[above - 1];
            for (var step = 0; step < 3 && reached < values[above]; step++)
            {
                position += (end - position) * (value - reached) / (values[above] - reached);
                reached = valueAt(position);
            }

            return position;
        });
    }

    private static void RequirePositive(double top, double decades) =>
        CytometryException.Require(top > 0 && decades is > 0 and < 30, "a scale's settings are out of range");

    private static void RequireShape(double top, double linearDecades, double decades, double negativeDecades)
    {
        RequirePositive(top, decades);
        CytometryException.Require(
            linearDecades >= 0
                && 2 * linearDecades <= decades
                && negativeDecades >= -linearDecades
                && negativeDecades < 30,
            "a scale's settings are out of range"
        );
    }
}
