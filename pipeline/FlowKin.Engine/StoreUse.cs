using FlowKin.Engine.Storage;

namespace FlowKin.Engine;

/// <summary>Any number of runs may use a store at once, and a clean-up only alone.</summary>
public static class StoreUse
{
    /// <summary>
    /// Waits for a clean-up to end, and keeps the next one out until it is disposed or the process dies.
    /// </summary>
    /// <exception cref="InputException">The store has a newer format.</exception>
    public static IDisposable Begin(string outFolder) => new Store(outFolder, readOnly: false).Use();
}
