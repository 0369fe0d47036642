using System.Runtime.InteropServices;
using FlowKin.Numerics;
using static TorchSharp.torch;

namespace FlowKin.Training;

/// <summary>All that changes during a training.</summary>
/// <param name="tensors">The weights and the optimisers' moments.</param>
internal sealed class TrainingState(IReadOnlyList<Tensor> tensors, Rng random)
{
    /// <summary>How many steps are done.</summary>
    public int Step { get; set; }

    public List<TrainingExample> Pool { get; } = [];

    public List<(int Step, double Training, double HeldOut)> History { get; } = [];

    /// <summary>The losses since the last entry of the history.</summary>
    public List<double> Recent { get; } = [];

    public byte[] Save()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        void Write<T>(T[] values)
            where T : struct
        {
            writer.Write(values.Length);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        Write([Step, Pool.Count]);
        Write(random.Save());
        Write([.. History.SelectMany(row => new[] { row.Step, row.Training, row.HeldOut })]);
        Write([.. Recent]);
        foreach (var tensor in tensors)
        {
            Write(tensor.detach().cpu().data<float>().ToArray());
        }

        foreach (var example in Pool)
        {
            Write(example.Features);
            Write(example.Edges);
            Write(example.Shares);
        }

        return bytes.ToArray();
    }

    public void Restore(byte[] saved)
    {
        using var reader = new BinaryReader(new MemoryStream(saved));
        T[] Read<T>()
            where T : struct
        {
            var values = new T[reader.ReadInt32()];
            reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }

        var counts = Read<int>();
        Step = counts[0];
        var poolCount = counts[1];
        random.Restore(Read<ulong>());
        foreach (var row in Read<double>().Chunk(3))
        {
            History.Add((Step: (int)row[0], Training: row[1], HeldOut: row[2]));
        }

        Recent.AddRange(Read<double>());
        using var untracked = no_grad();
        foreach (var target in tensors)
        {
            target.copy_(tensor(Read<float>(), target.shape));
        }

        for (var i = 0; i < poolCount; i++)
        {
            Pool.Add(new TrainingExample(Features: Read<double>(), Edges: Read<float>(), Shares: Read<float>()));
        }
    }
}
