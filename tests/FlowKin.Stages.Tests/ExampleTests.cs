namespace FlowKin.Stages.Tests;

public sealed class ExampleTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [RealDataFact]
    public void The_e_coli_example_fits_converges_and_agrees_with_flowcal()
    {
        var summary = Finished.Run(Checkout.PathOf("examples/ecoli-dapg.yaml"), _folder.Root, $"experiment.data={RealData.PathOf("ecoli-dapg")}").Summary;
        Assert.All(summary.Conditions.Values, condition => Assert.InRange(condition.Ks, 0, 0.03));
        Assert.All(summary.Parameters.Values, estimate => Assert.InRange(estimate.Rhat, 0.99, 1.01));
        Assert.All(summary.Parameters.Values, estimate => Assert.InRange(estimate.Ess, 400, double.MaxValue));
        Assert.InRange(summary.Xi!.Value, 0.05, 0.07);
        Assert.Equal([12.2, 90.6, 137.8, 214.0], summary.Conditions.Values.Select(condition => condition.Mean).Prepend(summary.Control.Mean), (theirs, ours) => Math.Abs((ours / theirs) - 1) < 0.1);
        Assert.False(summary.Synthetic);
    }

    public void Dispose() => _folder.Dispose();
}
