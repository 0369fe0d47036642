using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Upkeep;

/// <summary>What rehashing a whole store found.</summary>
/// <param name="Faults">Each names an unsound artifact, or a missing one that a result was made from.</param>
public sealed record StoreAudit(int Artifacts, IReadOnlyList<string> Faults)
{
    public static StoreAudit Of(string outFolder)
    {
        var store = Store.Existing(outFolder);
        var all = store.Artifacts();
        var damaged =
            from own in all
            let damage = store.Find(own.Stage, own.Key).Damage
            where damage is not null
            select $"{store.FolderOf(own.Stage, own.Key)}: {damage}";
        var missing =
            from result in KeptResults.Under(outFolder, store)
            from key in result.Needs.Except(all.Select(own => own.Key))
            select $"{result.Folder}: its artifact {key} is missing";
        return new(all.Count, [.. damaged, .. missing]);
    }
}
