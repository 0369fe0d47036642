using FlowKin.Engine;

namespace FlowKin.Stages.Stored;

/// <summary>The cells that are fitted. It is a file of its own, so a change to rejected events reruns no fit.</summary>
internal static class CellTable
{
    public const string FileName = "cells.parquet";

    public static void Write(TaskContext context, double[] readings, int[] replicates, string unit = "a.u.") =>
        context.WriteTable("cells", new Table().Sharing("reading", readings, unit).Sharing("replicate", replicates));

    public static double[] Readings(TaskContext context, string role) => Table.ReadParquet(context.InputFile(role), name => name == "reading").Shared<double>("reading");

    public static int[] Replicates(TaskContext context, string role) => Table.ReadParquet(context.InputFile(role)).Column<int>("replicate");
}
