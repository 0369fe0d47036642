namespace FlowKin.Cli.Simulating;

internal enum SimulationMethod
{
    /// <summary>Walks each cell's ancestry into the past.</summary>
    Backward,

    /// <summary>Runs every switch and division from an empty cell, as the paper does.</summary>
    Forward,
}
