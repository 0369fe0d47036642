using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal record SampleParameters
{
    [Description("Replicates, in the data folder: FCS, or tables named .csv, .tsv, .txt or .parquet. They are pooled.")]
    [MinLength(1)]
    public required IReadOnlyList<string> Files { get; init; }

    [Description("Its own beads, if it was measured on another day or at another voltage.")]
    public BeadParameters? Beads { get; init; }
}
