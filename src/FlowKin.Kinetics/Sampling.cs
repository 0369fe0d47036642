namespace FlowKin.Kinetics;

/// <summary>Which cells are observed.</summary>
public enum Sampling
{
    /// <summary>One cell followed through its divisions, as in the paper.</summary>
    Lineage,

    /// <summary>A draw from a growing culture, which is rich in young cells and quick ancestors.</summary>
    Population,
}
