namespace FlowKin.Kinetics;

/// <summary>How a dividing cell shares its protein.</summary>
public enum Division
{
    /// <summary>Each daughter takes half.</summary>
    Symmetric,

    /// <summary>The bud takes a Beta(6, 14) share, and the mother keeps the rest.</summary>
    Budding,
}
