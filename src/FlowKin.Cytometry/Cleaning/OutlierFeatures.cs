namespace FlowKin.Cytometry;

/// <summary>What the one-class SVM sees.</summary>
public enum OutlierFeatures
{
    Scatter,

    /// <summary>The paper's choice. It trims the bright tail, which carries much of the signal.</summary>
    ScatterAndFluorescence,
    None,
}
