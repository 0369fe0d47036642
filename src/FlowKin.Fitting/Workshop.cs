using FlowKin.Training;

namespace FlowKin.Fitting;

/// <summary>What a long computation is lent by its caller: spare cores, and an ear for its progress.</summary>
/// <param name="ForEach">Runs the body for each index, in any order. No result may depend on that order.</param>
/// <param name="Report">Told the share done, and what is going on. It may throw to stop the work.</param>
public sealed record Workshop(Action<int, Action<int>> ForEach, Action<double, string?> Report)
{
    public static Workshop Serial { get; } =
        new((count, body) => Enumerable.Range(0, count).ToList().ForEach(body), (_, _) => { });

    public Checkpoints? Checkpoints { get; init; }

    public T[] Map<T>(int count, Func<int, T> body)
    {
        var results = new T[count];
        ForEach(count, index => results[index] = body(index));
        return results;
    }

    /// <summary>For a part of the work that covers this range of the whole.</summary>
    public Workshop Part(double from, double to, string? note = null) =>
        this with
        {
            Report = (share, inner) => Report(from + (share * (to - from)), note ?? inner),
        };

    public void Progress(double share) => Report(share, null);
}
