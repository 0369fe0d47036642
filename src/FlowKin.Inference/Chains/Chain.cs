namespace FlowKin.Inference.Chains;

/// <param name="Draws">By draw, then group, then coordinate.</param>
public sealed record Chain(double[][][] Draws, double[] DensityLn)
{
    /// <summary>After the warm-up, the share of its random-walk steps that each block took.</summary>
    internal IReadOnlyList<double> Acceptances { get; init; } = [];

    /// <summary>Independent chains as one.</summary>
    /// <param name="places">For each chain, the places of its groups.</param>
    internal static Chain SideBySide(IReadOnlyList<int[]> places, IReadOnlyList<Chain> chains)
    {
        List<(int Place, Chain Chain, int Group)> unordered = [];
        for (var chain = 0; chain < places.Count; chain++)
        {
            for (var group = 0; group < places[chain].Length; group++)
            {
                unordered.Add((places[chain][group], chains[chain], group));
            }
        }

        var sources = unordered.OrderBy(source => source.Place).ToArray();
        var draws = new double[chains[0].Draws.Length][][];
        var densityLn = new double[draws.Length];
        for (var draw = 0; draw < draws.Length; draw++)
        {
            draws[draw] = Array.ConvertAll(sources, source => source.Chain.Draws[draw][source.Group]);
            densityLn[draw] = chains.Sum(chain => chain.DensityLn[draw]);
        }

        return new Chain(draws, densityLn) { Acceptances = [.. chains.SelectMany(chain => chain.Acceptances)] };
    }

    internal double[][] Of(int group) => Array.ConvertAll(Draws, draw => draw[group]);
}
