namespace FlowKin.Engine.Storage;

/// <summary>store/.last-run.json: what the latest successful run was asked, what it read, and what it left.</summary>
/// <param name="Request">A hash of the request and of the program.</param>
/// <param name="UserFiles">Content hashes by full path.</param>
/// <param name="Results">The hash of each results folder's record, by that folder's path under --out.</param>
internal sealed record LastRun(string Request, IReadOnlyDictionary<string, string> UserFiles, RunRecord Record, IReadOnlyDictionary<string, string> Results, string Answer);
