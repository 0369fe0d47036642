namespace FlowKin.Summaries;

internal enum LikelihoodChoice
{
    Auto,
    Exact,
    Flow,
}

/// <summary>What settled model.size.</summary>
internal enum SizeGround
{
    Named,
    Lineage,
    NoScatter,
    Unstable,
    Measured,
}

internal enum DarkCellsSetting
{
    Fitted,
    None,

    /// <summary>Fitted only where the background is.</summary>
    Auto,
}

internal enum ReplicateSetting
{
    Separate,
    Pooled,
}
