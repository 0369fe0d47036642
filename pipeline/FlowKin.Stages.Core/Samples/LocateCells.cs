using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Engine.Formats;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

/// <summary>
/// Compares the files' forward scatter. Each file gets an output of its own, which stays the same while the others
/// agree on where its cells are. So replacing one well gates no other again.
/// </summary>
internal sealed record LocateCells(IReadOnlyList<StoredEvents> Files) : Work, IMakes<StoredCellPlaces>
{
    public override string Stage => "locate";

    public override void Run(TaskContext context)
    {
        var places = ScatterPeaks.Locate([.. Files.Select(file => file.Record(context).ScatterPeaks)]);
        foreach (var (file, place) in places.Index())
        {
            context.WriteJson(NameOf(file), place);
        }
    }

    public static string NameOf(int file) => FormattableString.Invariant($"file-{file + 1}");
}

internal sealed class StoredCellPlaces : TypedInput
{
    /// <param name="file">Its place among those that were compared, from 0.</param>
    public StoredCellPlace Of(int file) => new() { Source = Task.File($"{LocateCells.NameOf(file)}.json") };
}

internal sealed class StoredCellPlace : TypedInput
{
    public CellPlace Read(TaskContext context) => JsonFormat.Read<CellPlace>(FileIn(context));
}
