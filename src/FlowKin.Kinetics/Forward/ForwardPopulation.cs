using FlowKin.Numerics;

namespace FlowKin.Kinetics.Forward;

/// <summary>An explicit chemostat: every cell divides in two, and each birth washes out one cell at random.</summary>
public static class ForwardPopulation
{
    private const double Cycles = 24;

    /// <summary>Relatives resemble each other, so only a small part of the culture is sampled.</summary>
    private const int CulturePerSampledCell = 16;

    /// <summary>Large samples come from several cultures, which bounds the memory.</summary>
    private const int SampledPerCulture = 2048;

    public static ForwardCell[] Snapshot(CellKinetics kinetics, int cells, Rng random)
    {
        var sample = new List<ForwardCell>(cells);
        while (sample.Count < cells)
        {
            var wanted = Math.Min(SampledPerCulture, cells - sample.Count);
            var culture = Grow(kinetics, Math.Max(wanted, 256) * CulturePerSampledCell, random);
            for (var taken = 0; taken < wanted; taken++)
            {
                var pick = taken + random.Below(culture.Length - taken);
                (culture[taken], culture[pick]) = (culture[pick], culture[taken]);
                sample.Add(culture[taken].LiveUntil(Cycles, kinetics, random));
            }
        }

        return [.. sample];
    }

    /// <summary>The living cells, each as it was at its birth.</summary>
    private static ForwardCell[] Grow(CellKinetics kinetics, int size, Rng random)
    {
        var culture = new ForwardCell[size];
        var due = new double[size];
        var divisions = new PriorityQueue<int, double>();
        void Place(int slot, ForwardCell cell, double wait)
        {
            culture[slot] = cell;
            due[slot] = cell.Time + wait;
            divisions.Enqueue(slot, due[slot]);
        }

        for (var slot = 0; slot < size; slot++)
        {
            var founder = ForwardCell.Empty(time: 0, kinetics.Switching, random);

            // Divisions start at the rate 2^t of a steadily doubling culture: a regular cycle would never lose its
            // synchrony.
            var wait = Math.Log2(1 + random.Uniform()) * kinetics.Cycle.DrawLength(random);
            Place(slot, founder, wait);
        }

        while (divisions.TryDequeue(out var slot, out var time) && time < Cycles)
        {
            var wasWashedOut = due[slot] != time;
            if (wasWashedOut)
            {
                continue;
            }

            var mother = culture[slot].LiveUntil(time, kinetics, random);
            var (daughter, sister) = mother.Divide(kinetics.Cycle, random);
            Place(slot, daughter, wait: kinetics.Cycle.DrawLength(random));

            // The one slot beyond the culture stands for the sister herself.
            var washedOut = random.Below(size + 1);
            if (washedOut < size)
            {
                Place(washedOut, sister, wait: kinetics.Cycle.DrawLength(random));
            }
        }

        return culture;
    }
}
