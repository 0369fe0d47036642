using FlowKin.Cytometry;
using FlowKin.Cytometry.Sizes;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;

namespace FlowKin.Stages.Stored;

/// <summary>A user's file, or a stand-in for one.</summary>
internal sealed class EventFile : TypedInput
{
    public string Path(TaskContext context) => FileIn(context);
}

/// <param name="Ceiling">The top of the fluorescence detector's range.</param>
internal sealed record FileRecord(double Ceiling, string Sha256, IReadOnlyList<Warning> Warnings)
{
    public int DataSet { get; init; }

    /// <summary>None if the file has no size channel.</summary>
    public IReadOnlyList<ScatterPeak> ScatterPeaks { get; init; } = [];
}

/// <summary>One file's events: a column for each channel in use, named by its key in the parameters.</summary>
internal sealed class StoredEvents : TypedInput
{
    /// <summary>The column of acquisition times, where the file has them.</summary>
    public const string Time = "time";

    public static EventColumns Pool(IReadOnlyList<Table> tables)
    {
        double[]? Column(string name)
        {
            if (!tables[0].Has(name))
            {
                return null;
            }

            // One file's column is shared rather than copied.
            return tables.Count == 1
                ? tables[0].Shared<double>(name)
                : [.. tables.SelectMany(table => table.Shared<double>(name))];
        }

        return new EventColumns(
            Column(ChannelKeys.Fluorescence)!,
            Column(ChannelKeys.Size),
            Column(ChannelKeys.SizeHeight),
            Column(ChannelKeys.Granularity)
        );
    }

    public Table Events(TaskContext context) => In(context).ReadTable("events");

    public FileRecord Record(TaskContext context) => In(context).ReadJson<FileRecord>("file");
}

/// <summary>A sample's events, each with its fate.</summary>
internal sealed class StoredSample : TypedInput
{
    public StoredCells Cells => StoredCells.Of(Task);

    public Table Events(TaskContext context) => In(context).ReadTable("events");

    public Table KeptCells(TaskContext context) => In(context).ReadTable("cells");

    /// <summary>Of the kept cells, as they were measured.</summary>
    public double[] Readings(TaskContext context) =>
        In(context).ReadTable("cells", ["reading"]).Shared<double>("reading");

    public CleaningRecord Cleaning(TaskContext context) => In(context).ReadJson<CleaningRecord>("cleaning");
}

/// <summary>The cells that are fitted. It is a file of its own, so a change to rejected events reruns no fit.</summary>
internal sealed class StoredCells : TypedInput
{
    public static IReadOnlyList<string> ScatterKeys { get; } = [ChannelKeys.Size, ChannelKeys.Granularity];

    public static StoredCells Of(TaskNode task) => new() { Source = task.File("cells.parquet") };

    public static void Write(TaskContext context, double[] readings, int[] replicates, string unit = "a.u.") =>
        context.WriteTable("cells", Columns(readings, replicates, unit));

    /// <param name="scatter">The channels that measure size, by their keys.</param>
    public static void Write(
        TaskContext context,
        double[] readings,
        int[] replicates,
        bool[] saturated,
        IEnumerable<(string Key, double[] Values)> scatter
    )
    {
        var table = Columns(readings, replicates, "a.u.").Sharing("saturated", saturated);
        foreach (var (key, values) in scatter)
        {
            table = table.Sharing(key, values, "a.u.");
        }

        context.WriteTable("cells", table);
    }

    public SizedSample Sized(TaskContext context)
    {
        var table = Table.ReadParquet(FileIn(context));
        var scatterLn = ScatterIn(table).Select(channel => Array.ConvertAll(channel.Values, Math.Log));
        return new SizedSample(table.Shared<double>("reading"), [.. scatterLn], table.Shared<bool>("saturated"));
    }

    public IEnumerable<(string Key, double[] Values)> Scatter(TaskContext context) =>
        ScatterIn(Table.ReadParquet(FileIn(context)));

    public int[] Replicates(TaskContext context) =>
        Table.ReadParquet(FileIn(context), name => name == "replicate").Shared<int>("replicate");

    public double[] Readings(TaskContext context) =>
        Table.ReadParquet(FileIn(context), name => name == "reading").Shared<double>("reading");

    /// <summary>Each replicate's readings, in rising order.</summary>
    public double[][] ByReplicate(TaskContext context)
    {
        var table = Table.ReadParquet(FileIn(context));
        var replicates = table.Shared<int>("replicate");
        var readings = table.Shared<double>("reading");
        var groups = Enumerable.Range(0, readings.Length).GroupBy(cell => replicates[cell], cell => readings[cell]);
        return [.. groups.Select(replicate => replicate.Order().ToArray())];
    }

    private static IEnumerable<(string Key, double[] Values)> ScatterIn(Table table) =>
        ScatterKeys.Where(table.Has).Select(key => (key, table.Shared<double>(key)));

    private static Table Columns(double[] readings, int[] replicates, string unit) =>
        new Table().Sharing("reading", readings, unit).Sharing("replicate", replicates);
}

internal sealed class StoredBeads : TypedInput
{
    public BeadCalibration Calibration(TaskContext context) => In(context).ReadJson<BeadCalibration>("calibration");
}

internal sealed class StoredBackground : TypedInput
{
    public static void Write(TaskContext context, Autofluorescence background)
    {
        FlowFiles.Write(context, "flow", background.Flow);
        context.WriteJson(
            "control",
            new Control(background.Readings, background.Lowest, background.Highest, background.Mean, background.Cells)
        );
    }

    public Autofluorescence Read(TaskContext context)
    {
        var control = In(context).ReadJson<Control>("control");
        return new(
            FlowFiles.Read(In(context), "flow"),
            control.Readings,
            control.Lowest,
            control.Highest,
            control.Mean,
            control.Cells
        );
    }

    private sealed record Control(Readings Readings, double Lowest, double Highest, double Mean, int Cells);
}
