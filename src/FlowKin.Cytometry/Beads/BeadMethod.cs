namespace FlowKin.Cytometry;

public enum BeadMethod
{
    /// <summary>Peak medians, and signal = ξ·(value + background) fitted in log space, where every peak counts alike.</summary>
    LogMedians,

    /// <summary>The paper's: means of a Gaussian mixture, and a linear regression, which the brightest peak decides.</summary>
    LinearMeans,
}
