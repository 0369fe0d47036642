using FlowKin.Kinetics;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>What brightness says of a cell's own activity, at one value of the parameters. A share of no cells is NaN.</summary>
/// <param name="Inherited">Of the protein in the cells above the gate, the share that they did not make themselves.</param>
/// <param name="GatedOn">The share of the cells that are above the gate.</param>
/// <param name="Active">The share whose gene is on now.</param>
/// <param name="ActiveByBin">The same, among the cells in each bin of fluorescence.</param>
public sealed record Inheritance(double Inherited, double GatedOn, double Active, double[] ActiveByBin)
{
    public static Inheritance At(CellSimulator simulator, ReadOnlySpan<double> parameters, double gate, Bins bins, int cells, Rng random)
    {
        var (detector, kinetics) = (simulator.Detector, simulator.Model.Kinetics(parameters));
        double[] inBin = new double[bins.Count], activeInBin = new double[bins.Count];
        double bright = 0, proteins = 0, inherited = 0;
        foreach (var cell in BackwardSimulator.Origins(kinetics, simulator.Model.Sampling, random, cells))
        {
            var count = detector.Xi is null ? cell.Expected : random.Poisson(cell.Expected);
            var reading = detector.Xi is null ? count + detector.Autofluorescence(random) : detector.ReadProteins((long)count, random);
            var bin = bins.IndexOf(reading);
            inBin[bin]++;
            activeInBin[bin] += cell.Active ? 1 : 0;
            if (reading > gate)
            {
                // Given the count, each protein is the cell's own with probability Own/Expected.
                (bright, proteins, inherited) = (bright + 1, proteins + count, inherited + (count > 0 ? count * (1 - (cell.Own / cell.Expected)) : 0));
            }
        }

        return new(inherited / proteins, bright / cells, kinetics.Switching.ActiveFraction, [.. activeInBin.Zip(inBin, (active, all) => active / all)]);
    }
}
