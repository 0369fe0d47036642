namespace FlowKin.Stages.Tests;

/// <summary>One store for all the tests of a class, so that what they have in common is computed once.</summary>
public sealed class SharedStore : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    internal Finished Run(string parameters, params string[] overrides) =>
        Finished.Run(_folder.Write("params.yaml", parameters), _folder.PathOf("out"), overrides);
}
