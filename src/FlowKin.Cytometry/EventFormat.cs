namespace FlowKin.Cytometry;

public enum EventFormat
{
    Fcs,

    /// <summary>CSV or TSV.</summary>
    Text,
    Parquet,
}
