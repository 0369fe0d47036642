using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Upkeep;

/// <summary>What rehashing a whole store found.</summary>
/// <param name="Faults">Each names an artifact's folder and its first unsound file.</param>
public sealed record StoreAudit(int Artifacts, IReadOnlyList<string> Faults)
{
    public static StoreAudit Of(string outFolder)
    {
        var store = Store.Existing(outFolder);
        var all = store.Artifacts();
        return new(all.Count, [.. from own in all let damage = store.Find(own.Stage, own.Key).Damage where damage is not null select $"{store.FolderOf(own.Stage, own.Key)}: {damage}"]);
    }
}
