using MathNet.Numerics;

namespace FlowKin.Fitting;

/// <summary>
/// Cells that no model comes near can drive a calculation out of range. That must cost only their condition.
/// </summary>
internal static class NumericalFailure
{
    /// <summary>
    /// Math.NET reports a matrix that is not positive definite, or a value that is no number, as a bad argument.
    /// </summary>
    public static bool Is(Exception error) =>
        error is ArithmeticException or ArgumentException or NonConvergenceException;
}
