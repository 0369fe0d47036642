using FlowKin.Numerics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>
/// The control, cut into strata of equal numbers by each scatter channel in turn, and the stratum of each cell of a
/// sample.
/// </summary>
internal sealed class MatchedControl
{
    private const int FewestInStratum = 150;
    private const int MostStrata = 100;

    private readonly SizedSample _control;
    private readonly SizedSample _sample;
    private readonly int _binsPerChannel;
    private readonly List<int[]> _members = [];

    public MatchedControl(SizedSample control, SizedSample sample)
    {
        _control = control;
        _sample = sample;
        var strata = Math.Clamp(control.Readings.Length / FewestInStratum, 1, MostStrata);
        _binsPerChannel = (int)Math.Pow(strata + 0.5, 1.0 / control.Scatter.Length);
        StratumOf = new int[sample.Readings.Length];

        int[] controlCells = [.. Enumerable.Range(0, control.Readings.Length)];
        int[] sampleCells = [.. Enumerable.Range(0, sample.Readings.Length)];
        Cut(controlCells, sampleCells, channel: 0);
    }

    public int[] StratumOf { get; }

    /// <summary>Each stratum's control cells.</summary>
    public IReadOnlyList<int[]> Members => _members;

    /// <summary>How many control cells would tell as much if they were all used alike.</summary>
    public int EffectiveCells
    {
        get
        {
            var squaredWeights = 0.0;
            foreach (var (stratum, sampleCells) in StratumOf.CountBy(stratum => stratum))
            {
                var share = (double)sampleCells / StratumOf.Length;
                squaredWeights += Math.Pow(share, 2) / _members[stratum].Length;
            }

            return (int)Math.Round(1 / squaredWeights);
        }
    }

    /// <summary>Bins the cells by one channel, and each bin by the next. What the last leaves is a stratum.</summary>
    private void Cut(int[] controlCells, int[] sampleCells, int channel)
    {
        if (channel == _control.Scatter.Length)
        {
            foreach (var cell in sampleCells)
            {
                StratumOf[cell] = _members.Count;
            }

            _members.Add(controlCells);
            return;
        }

        var values = Array.ConvertAll(controlCells, cell => _control.Scatter[channel][cell]);
        RadixSort.Sort(values);
        var bins = Bins.OfEqualMass(values, _binsPerChannel, tailHalvings: 0);
        var sampleCellsByBin = sampleCells.ToLookup(cell => bins.IndexOf(_sample.Scatter[channel][cell]));
        foreach (var bin in controlCells.GroupBy(cell => bins.IndexOf(_control.Scatter[channel][cell])))
        {
            Cut(controlCells: [.. bin], sampleCells: [.. sampleCellsByBin[bin.Key]], channel + 1);
        }
    }
}
