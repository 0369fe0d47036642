using FlowKin.Cytometry;
using FlowKin.Engine;

namespace FlowKin.Stages.Stored;

/// <summary>Events as a table: a column for each channel in use, named by its key in the parameters.</summary>
internal static class EventTable
{
    /// <summary>The column of acquisition times, where the file has them.</summary>
    public const string Time = "time";

    public static EventColumns Pool(IReadOnlyList<Table> tables)
    {
        double[]? Column(string name) => !tables[0].Has(name) ? null : tables is [var only] ? only.Shared<double>(name) : [.. tables.SelectMany(table => table.Shared<double>(name))];
        return new EventColumns(Column("fluorescence")!, Column("size"), Column("size_height"), Column("granularity"));
    }
}
