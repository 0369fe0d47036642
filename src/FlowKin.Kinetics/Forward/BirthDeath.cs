using FlowKin.Numerics;

namespace FlowKin.Kinetics.Forward;

/// <summary>
/// The Markov model that division is often replaced with, by Gillespie's algorithm. Its steady state is Poisson.
/// </summary>
public sealed class BirthDeath(double production, double decay, Rng random)
{
    private double _time;
    private long _molecules;

    /// <summary>Call it at rising times to draw a trajectory.</summary>
    public long AdvanceTo(double time)
    {
        while (true)
        {
            var rate = production + (decay * _molecules);
            _time += random.Exponential() / rate;
            if (_time >= time)
            {
                _time = time;
                return _molecules;
            }

            _molecules += random.Uniform() * rate < production ? 1 : -1;
        }
    }
}
