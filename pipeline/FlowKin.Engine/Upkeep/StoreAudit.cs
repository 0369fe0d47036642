using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Upkeep;

/// <summary>What rehashing a whole store found.</summary>
/// <param name="Faults">Each names an unsound artifact, or a missing one that a result was made from.</param>
public sealed record StoreAudit(int Artifacts, IReadOnlyList<string> Faults)
{
    public static StoreAudit Of(string outFolder)
    {
        var store = Store.Existing(outFolder);
        var artifacts = store.Artifacts();
        var faults = new List<string>();
        foreach (var (stage, key) in artifacts)
        {
            if (store.Find(stage, key).Damage is { } damage)
            {
                faults.Add($"{store.FolderOf(stage, key)}: {damage}");
            }
        }

        var storedKeys = artifacts.Select(artifact => artifact.Key).ToList();
        foreach (var result in KeptResults.Under(outFolder, store))
        {
            foreach (var key in result.Needs.Except(storedKeys))
            {
                faults.Add($"{result.Folder}: its artifact {key} is missing");
            }
        }

        return new StoreAudit(artifacts.Count, faults);
    }
}
