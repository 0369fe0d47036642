namespace FlowKin.Kinetics.Models;

/// <summary>The paper's Models 1, 2 and 3.</summary>
public enum ModelKind
{
    Regular,
    Gamma,
    TwoState,
}
