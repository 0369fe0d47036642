using FlowKin.Numerics;

namespace FlowKin.Kinetics.Forward;

/// <summary>A cell at one moment, moved on by the paper's rules with no short cut.</summary>
/// <param name="Made">How many of its proteins it has made since its birth. It inherited the rest.</param>
public readonly record struct ForwardCell(double Time, long Proteins, long Made, bool Active)
{
    public static ForwardCell Empty(double time, Switching switching, Rng random) =>
        new(time, Proteins: 0, Made: 0, Active: random.Uniform() < switching.ActiveFraction);

    /// <summary>Switches and produces until a later time, without dividing.</summary>
    public ForwardCell LiveUntil(double time, CellKinetics kinetics, Rng random)
    {
        var cell = this;
        while (cell.Time < time)
        {
            var rate = cell.Active ? kinetics.Switching.Inactivation : kinetics.Switching.Activation;
            var nextSwitch = cell.Time + (random.Exponential() / rate);
            var end = Math.Min(nextSwitch, time);
            var production = cell.Active ? kinetics.Production : kinetics.IdleProduction;
            var made = production > 0 ? random.Poisson(production * (end - cell.Time)) : 0;
            var active = nextSwitch < time ? !cell.Active : cell.Active;
            cell = new ForwardCell(end, cell.Proteins + made, cell.Made + made, active);
        }

        return cell;
    }

    /// <summary>Each protein goes to one side or the other by itself. Both cells keep the gene's state.</summary>
    public (ForwardCell First, ForwardCell Second) Divide(CellCycle cycle, Rng random)
    {
        var kept = random.Binomial(Proteins, cycle.DrawShare(random));
        return (this with { Proteins = kept, Made = 0 }, this with { Proteins = Proteins - kept, Made = 0 });
    }
}
