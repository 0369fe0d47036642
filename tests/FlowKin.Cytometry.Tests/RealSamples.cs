namespace FlowKin.Cytometry.Tests;

internal static class RealSamples
{
    public static (EventColumns Events, double Ceiling) EColi(string name)
    {
        var dataSet = FcsReader.Read(RealData.PathOf($"ecoli-dapg/{name}.fcs"))[0];
        var fluorescence = dataSet.Scaled("FL1");
        return (
            new(fluorescence.Values, dataSet.Scaled("FSC").Values, Granularity: dataSet.Scaled("SSC").Values),
            fluorescence.Ceiling
        );
    }
}
