using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Posteriors;

/// <summary>
/// The coordinates that a candidate's chains move in. They are the steady model's ridge coordinates, followed by the
/// course's own parameters. For a gene that switches, the odds of being active take the place of β: where it is nearly
/// always on, β is squeezed against the mean, while the odds range freely.
/// </summary>
/// <param name="alongRidge">
/// False where the data fix each rate. The chains then move in the rates themselves, before a change and after it.
/// </param>
internal sealed class SamplingCoordinates(CourseModel model, bool alongRidge = true)
{
    public const int Activation = 1;
    public const int Inactivation = 2;

    /// <summary>A β of e^40 times the mean leaves the gene all but never active.</summary>
    private const double FarAboveTheMean = 40;

    private readonly GeneModel _steady = model.Steady;
    private readonly int _steadyCount = model.Steady.Parameters.Count;
    private readonly bool _switches = model.Steady.Switches;

    /// <summary>With ln β first.</summary>
    public double[] ToRidge(ReadOnlySpan<double> parameters) =>
        [.. _steady.ToRidge(parameters[.._steadyCount]), .. parameters[_steadyCount..]];

    /// <returns>ln |∂parameters/∂ridge|, or −∞ where no parameters correspond.</returns>
    public double FromRidge(ReadOnlySpan<double> ridge, Span<double> parameters)
    {
        ridge[_steadyCount..].CopyTo(parameters[_steadyCount..]);
        return _steady.FromRidge(ridge[.._steadyCount], parameters[.._steadyCount]);
    }

    public double[] ToSampled(ReadOnlySpan<double> parameters)
    {
        if (!alongRidge)
        {
            double[] plain = [.. parameters];
            AddRatesToChanges(plain, sign: 1);
            return plain;
        }

        var point = ToRidge(parameters);
        if (_switches)
        {
            point[0] = parameters[Activation] - parameters[Inactivation];
        }

        return point;
    }

    /// <returns>ln |∂parameters/∂point|, or −∞ where no parameters correspond.</returns>
    public double FromSampled(ReadOnlySpan<double> point, Span<double> parameters)
    {
        if (!alongRidge)
        {
            point.CopyTo(parameters);
            AddRatesToChanges(parameters, sign: -1);
            return 0;
        }

        if (!_switches)
        {
            return FromRidge(point, parameters);
        }

        // Along the ridge, β times the active fraction stays the same. So any one point on it gives that product.
        Span<double> ridge = stackalloc double[point.Length];
        point.CopyTo(ridge);
        ridge[0] = point[_steadyCount - 1] + FarAboveTheMean;
        FromRidge(ridge, parameters);
        var logProduct = ridge[0] + parameters[Activation] - parameters[Inactivation];

        var logOdds = point[0];
        var logActive = -Math.Log(1 + Math.Exp(-logOdds));
        ridge[0] = logProduct - logActive;

        // |∂ ln β/∂ ln odds| = 1 − f.
        var logInactive = logActive - logOdds;
        return FromRidge(ridge, parameters) + logInactive;
    }

    /// <summary>Turns the logarithm of a switching rate's factor into that of the new rate, or back.</summary>
    private void AddRatesToChanges(Span<double> values, int sign)
    {
        for (var place = 0; place < model.Changes.Count; place++)
        {
            var change = model.Changes[place];
            if (change is Change.Activation or Change.Inactivation)
            {
                values[_steadyCount + place] += sign * values[change == Change.Activation ? Activation : Inactivation];
            }
        }
    }
}
