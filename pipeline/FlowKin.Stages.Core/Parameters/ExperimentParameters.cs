using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Configuration;
using FlowKin.Summaries;

namespace FlowKin.Stages.Parameters;

internal sealed record ExperimentParameters
{
    [Description("Names the folder under results/.")]
    public required string Name { get; init; }

    [Description(
        "The folder that holds the files, relative to this file; or, from --set, to the working directory. "
            + "Unset, it is this file's folder."
    )]
    public PathValue? Data { get; init; }

    [Description("Each is a $PnN or $PnS name, in any letter case.")]
    public required ChannelParameters Channels { get; init; }

    [Description(
        "Which data set to read from a file that holds several, unless its name says. Unset, it is the first, "
            + "with a warning."
    )]
    [Range(1, 1000)]
    public int? DataSet { get; init; }

    [Description("Removes other dyes' spillover from the samples' fluorescence, by each file's $SPILLOVER.")]
    public bool Compensate { get; init; }

    [Description("Undoes a transform that the files' values were saved with.")]
    public TransformParameters? Transform { get; init; }

    [Description(
        "Ranges, polygons and imported populations that a cell must all pass, in the values that flowkin inspect prints."
    )]
    public IReadOnlyList<GateParameters>? Gates { get; init; }

    [Description(
        "Calibration beads, measured as the samples were. Without beads or xi, amounts are in instrument units."
    )]
    public BeadParameters? Beads { get; init; }

    [Description("Signal per molecule, in place of beads.")]
    [Range(1e-9, 1e9)]
    public double? Xi { get; init; }

    [Description("The relative standard error of xi.")]
    [Range(0.0, 1.0)]
    public double XiError { get; init; }

    [Description("The detector's variance for each unit of signal.")]
    [Range(0.0, 1e6)]
    public double NoiseScale { get; init; } = 1;

    [Description(
        "The largest share of a sample, on each side of its median, that may be strays which the model need "
            + "not explain."
    )]
    [Range(0.0, 0.2)]
    public double Strays { get; init; } = 0.02;

    [Description(
        "A cell that reads above this, as measured, is bright. It changes no fit. Unset, it is the control's 99th "
            + "percentile, or else the background's."
    )]
    [Range(-1e15, 1e15)]
    public double? Threshold { get; init; }

    [Description("Cells without the reporter, which give the autofluorescence. Without them, it is counted as signal.")]
    public SampleParameters? Control { get; init; }

    [Description(
        "The samples to fit, by name. Each is fitted by itself. With a sheet, they only add settings, "
            + "or are left out."
    )]
    public IReadOnlyDictionary<string, ConditionParameters> Conditions { get; init; } =
        new Dictionary<string, ConditionParameters>();

    [Description(
        "Sample sheets, as CSV or .xlsx, which name the files or wells of each condition. They are looked for "
            + "beside this file, and then in the data folder."
    )]
    public IReadOnlyList<PathValue> Sheet { get; init; } = [];

    [Description("A sheet's headings, where they are not these keys.")]
    public ColumnParameters Columns { get; init; } = new();

    [Description("Conditions, files or wells of a sheet to leave out.")]
    public IReadOnlyList<string> Skip { get; init; } = [];

    [Description(
        "Whether the spread between a condition's files is fitted and widens every interval, or their cells "
            + "are only pooled. Unset, it is separate; or pooled where abc.role is prior or there is a paper section."
    )]
    public ReplicateSetting? Replicates { get; init; }

    [Description("The condition that contrasts divide by.")]
    public string? Baseline { get; init; }

    [Description("Of the doses. Unset, it is the sheet's.")]
    public string? DoseUnit { get; init; }

    [Description("Simulates the files, as long as data is unset. All results are then marked synthetic.")]
    public StandInParameters? StandIn { get; init; }

    /// <summary>The values that stand-in files are made with, by the keys of summary.json.</summary>
    public Dictionary<string, double> Truths()
    {
        if (Data is not null || StandIn is null)
        {
            return [];
        }

        Dictionary<string, double> truths = [];
        foreach (var (name, condition) in Conditions)
        {
            // A shared parameter has one key for all conditions, and takes the first one's value.
            foreach (var (key, value) in StandIn.TruthOf(name, condition).Values(name))
            {
                truths.TryAdd(key, value);
            }
        }

        truths["xi"] = StandIn.Xi;
        return truths;
    }

    public bool HasCourses() => Conditions.Values.Any(condition => condition.IsCourse());
}
