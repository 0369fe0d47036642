namespace FlowKin.Cytometry;

/// <summary>What the reader refuses at once. Each is far above what an instrument writes.</summary>
public static class FcsLimits
{
    public const int Channels = 10_000;
    public const int DataSets = 1_000;
    public const int TextBytes = 16 << 20;
    public const int DataBytes = 2_000_000_000;
}
