using FlowKin.Numerics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>The control, cut into strata of equal numbers by each scatter channel in turn, and the stratum of each cell of a sample.</summary>
internal sealed class MatchedControl
{
    private const int FewestInStratum = 150,
        MostStrata = 100;

    private readonly List<int[]> _members = [];

    public MatchedControl(SizedSample control, SizedSample sample)
    {
        StratumOf = new int[sample.Readings.Length];
        var cuts = (int)
            Math.Pow(
                Math.Clamp(control.Readings.Length / FewestInStratum, 1, MostStrata) + 0.5,
                1.0 / control.Scatter.Length
            );
        void Cut(int[] members, int[] cells, int channel)
        {
            if (channel == control.Scatter.Length)
            {
                Array.ForEach(cells, cell => StratumOf[cell] = _members.Count);
                _members.Add(members);
                return;
            }

            var values = Array.ConvertAll(members, member => control.Scatter[channel][member]);
            Array.Sort(values);
            var bins = Bins.OfEqualMass(values, cuts, tailHalvings: 0);
            var own = cells.ToLookup(cell => bins.IndexOf(sample.Scatter[channel][cell]));
            foreach (var stratum in members.GroupBy(member => bins.IndexOf(control.Scatter[channel][member])))
            {
                Cut([.. stratum], [.. own[stratum.Key]], channel + 1);
            }
        }

        Cut([.. Enumerable.Range(0, control.Readings.Length)], [.. Enumerable.Range(0, StratumOf.Length)], channel: 0);
    }

    public int[] StratumOf { get; }

    /// <summary>Each stratum's control cells.</summary>
    public IReadOnlyList<int[]> Members => _members;

    /// <summary>How many control cells would tell as much if they were all used alike.</summary>
    public int EffectiveCells =>
        (int)
            Math.Round(
                1
                    / StratumOf
                        .CountBy(stratum => stratum)
                        .Sum(own => Math.Pow((double)own.Value / StratumOf.Length, 2) / _members[own.Key].Length)
            );
}
