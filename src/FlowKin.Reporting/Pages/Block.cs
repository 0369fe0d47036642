namespace FlowKin.Reporting.Pages;

/// <summary>A paragraph, table or figure of a page.</summary>
public abstract record Block
{
    private protected Block()
    {
    }

    /// <summary>What the template reads.</summary>
    internal abstract Dictionary<string, object> Fields();
}
