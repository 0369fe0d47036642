namespace FlowKin.Kinetics.Schedules;

/// <summary>
/// Carries one culture through one phase, and stops at any number of times on the way. The propagator of two steps is
/// the product of two of one step, and so on, so the work grows only with the logarithm of a duration. It is reused
/// from one phase to the next, by one thread.
/// </summary>
/// <param name="unit">The protein count that the grid takes for 1.</param>
internal sealed class PhaseWalk(int states, RayGrid grid, double unit)
{
    /// <summary>The propagators of 1, 2, 4… whole steps.</summary>
    private readonly List<ComplexRows> _leaps = [];

    private readonly ComplexRows _remainder = new(states * states, grid.Points);
    private Transform _culture = new(states, grid);
    private Transform _next = new(states, grid);
    private Phase? _phase;
    private int _leapsReady;
    private long _stepsTaken;

    /// <param name="shares">Of the cells in each state. The phase must keep them as they are.</param>
    public void WriteSteady(Phase phase, ReadOnlySpan<double> shares, Transform target)
    {
        Propagator.Write(phase, grid, scale: 1 / unit, grid.Step, _remainder);
        target.SetToSteady(shares, _remainder);
    }

    public void Begin(Transform start, Phase phase)
    {
        _culture.CopyFrom(start);
        _next.Offset = start.Offset;
        _phase = phase;
        _leapsReady = 0;
        _stepsTaken = 0;
    }

    /// <param name="time">Cycles since the phase began, and no fewer than at the last call.</param>
    /// <returns>The culture then. It lasts until the next call.</returns>
    public Transform At(double time)
    {
        var rise = _phase!.Clearance * time;
        var steps = (long)(rise / grid.Step);
        var stepsToTake = steps - _stepsTaken;
        for (var level = 0; stepsToTake >> level > 0; level++)
        {
            if (((stepsToTake >> level) & 1) == 1)
            {
                Multiply(_culture.Rows, ShiftOf(level), Leap(level), _next.Rows);
                _next.Offset = _culture.Offset;
                (_culture, _next) = (_next, _culture);
            }
        }

        _stepsTaken = steps;
        var remainder = rise - (steps * grid.Step);
        if (!(remainder > 1e-9))
        {
            return _culture;
        }

        _next.Offset = _culture.Offset + remainder;
        Propagator.Write(_phase, grid, Math.Exp(_next.Offset) / unit, remainder, _remainder);
        Multiply(_culture.Rows, shift: 0, _remainder, _next.Rows);
        return _next;
    }

    private void Multiply(ComplexRows left, int shift, ComplexRows right, ComplexRows product)
    {
        if (_phase!.IsSwitchWithLock)
        {
            product.SetToProductWithSwitch(left, shift, right, states);
        }
        else
        {
            product.SetToProduct(left, shift, right, states);
        }
    }

    /// <summary>Any shift beyond the grid's length starts from z = 0.</summary>
    private int ShiftOf(int level) => (int)Math.Min(1L << level, grid.Points);

    private ComplexRows Leap(int level)
    {
        for (; _leapsReady <= level; _leapsReady++)
        {
            if (_leapsReady == _leaps.Count)
            {
                _leaps.Add(new ComplexRows(states * states, grid.Points));
            }

            if (_leapsReady == 0)
            {
                Propagator.Write(_phase!, grid, Math.Exp(_culture.Offset) / unit, grid.Step, _leaps[0]);
            }
            else
            {
                var half = _leaps[_leapsReady - 1];
                Multiply(half, ShiftOf(_leapsReady - 1), half, _leaps[_leapsReady]);
            }
        }

        return _leaps[level];
    }
}
