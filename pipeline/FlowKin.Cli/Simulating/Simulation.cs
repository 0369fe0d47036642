using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Cli.Simulating;

/// <summary>
/// Cells drawn in pieces of a fixed size, each from its own random stream, so that the number of jobs cannot change
/// them.
/// </summary>
internal sealed record Simulation(GeneModel Model, double[] Parameters, SimulationMethod Method, int Cells, ulong Seed)
{
    private int PieceSize => Method == SimulationMethod.Backward ? 8_192 : 2_048;

    /// <summary>Protein counts, in order. Only the pieces that are being drawn are held in memory.</summary>
    public IEnumerable<long[]> Pieces(int jobs, Action<double> progress, CancellationToken cancellation)
    {
        var count = ((Cells - 1) / PieceSize) + 1;
        Task<long[]> Begin(int piece) => Task.Run(() => Draw(piece), cancellation);

        var ahead = Math.Min(count, Math.Min(jobs, Environment.ProcessorCount));
        var underWay = new Queue<Task<long[]>>(Enumerable.Range(0, ahead).Select(Begin));
        for (var piece = 0; piece < count; piece++)
        {
            progress((double)piece / count);

            // With a fast gene one piece takes minutes, so cancellation does not wait for it.
            var proteins = underWay.Dequeue().WaitAsync(cancellation).GetAwaiter().GetResult();
            if (piece + ahead < count)
            {
                underWay.Enqueue(Begin(piece + ahead));
            }

            yield return proteins;
        }
    }

    private long[] Draw(int piece)
    {
        var cells = Math.Min(PieceSize, Cells - (piece * PieceSize));
        var forward = Method == SimulationMethod.Forward;
        return Model.Proteins(Parameters, cells, forward, Rng.ForPiece(Seed, piece));
    }
}

internal enum SimulationMethod
{
    /// <summary>Walks each cell's ancestry into the past.</summary>
    Backward,

    /// <summary>Runs every switch and division from an empty cell, as the paper does.</summary>
    Forward,
}
