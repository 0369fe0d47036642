using FlowKin.Cytometry;
using FlowKin.Engine;

namespace FlowKin.Stages.Stored;

/// <summary>Events as a table: a column for each channel in use, named by its key in the parameters.</summary>
internal static class EventTable
{
    public static EventColumns Pool(IReadOnlyList<Table> tables)
    {
        double[]? Column(string name) => tables[0].Has(name) ? [.. tables.SelectMany(table => table.Column<double>(name))] : null;
        return new EventColumns(Column("fluorescence")!, Column("size"), Column("size_height"), Column("granularity"));
    }
}
