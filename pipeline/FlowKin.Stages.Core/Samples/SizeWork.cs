using System.Text.Json;
using FlowKin.Cytometry.Sizes;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

/// <summary>Regresses one condition's signal on its scatter.</summary>
internal sealed record MeasureSize(StoredCells Cells, StoredCells Control, Instrument Instrument)
    : Work,
        IMakes<StoredRegression>
{
    public override string Stage => "size";

    public override void Run(TaskContext context)
    {
        var regression = SizeRegression.Of(Cells.Sized(context), Control.Sized(context), Instrument.Gain(context));
        context.WriteJson("regression", regression);
    }
}

/// <summary>Decides for all conditions together, since they may share β and must share its unit.</summary>
/// <param name="Conditions">For each, the regressions of its samples.</param>
/// <param name="Insists">Whether model.size names scatter.</param>
internal sealed record ChooseSize(IReadOnlyList<IReadOnlyList<StoredRegression>> Conditions, bool Insists)
    : Work,
        IMakes<StoredSizeChoice>
{
    public override string Stage => "size";

    public override void Run(TaskContext context)
    {
        SizeRegression[][] conditions =
        [
            .. Conditions.Select(samples => samples.Select(sample => sample.Read(context)).ToArray()),
        ];
        var choice = SizeChoice.Of([.. conditions.SelectMany(samples => samples)]);
        var usesScatter = Insists || choice.ScatterExplains;
        context.WriteJson("choice", choice);
        context.WriteJson("sizing", usesScatter ? Sizing.Scatter : Sizing.Cycle);
        foreach (var (place, samples) in conditions.Index())
        {
            context.WriteJson(StoredExponents.NameOf(place), usesScatter ? choice.ExponentsOf(samples) : null);
        }
    }
}

/// <summary>
/// The cells that are fitted, and their autofluorescence: divided by size if scatter was chosen, and else as they were.
/// </summary>
/// <param name="Reference">That of its condition's first sample, which gives the unit of size.</param>
internal sealed record DivideBySize(
    StoredCells Cells,
    StoredCells Control,
    StoredBackground Background,
    StoredRegression Regression,
    StoredRegression Reference,
    StoredExponents Exponents
) : FitWork, IMakes<StoredDivision>
{
    public override string Stage => "size";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var sample = Cells.Sized(context);
        var control = Control.Sized(context);
        var background = Background.Read(context);
        var regression = Regression.Read(context);
        var division = new SizeDivision(
            Sizes: [.. sample.Readings.Select(_ => 1.0)],
            Cells: sample.Readings,
            Control: control.Readings,
            ControlCells: control.Readings.Length
        );
        if (Exponents.Read(context) is { } exponents)
        {
            var divided = SizeDivision.Of(
                sample,
                control,
                exponents,
                random,
                staysPositive: background.Readings == Readings.Positive
            );
            division = divided.Against(SizeChoice.Ratio(regression, Reference.Read(context), exponents));
            background = Autofluorescence.Fit(division.Control, background.Readings) with
            {
                Cells = division.ControlCells,
            };
        }

        StoredCells.Write(context, division.Cells, Cells.Replicates(context));
        StoredBackground.Write(context, background);
        context.WriteTable("control", new Table().Sharing("reading", division.ComparableControl(), "a.u."));
        context.WriteTable("sizes", new Table().Sharing("size", division.Sizes));
    }
}

internal sealed class StoredRegression : TypedInput
{
    public SizeRegression Read(TaskContext context) => In(context).ReadJson<SizeRegression>("regression");
}

internal sealed class StoredSizeChoice : TypedInput
{
    public StoredSizing Sizing => new() { Source = Task.File("sizing.json") };

    public StoredExponents ExponentsOf(int condition) =>
        new() { Source = Task.File($"{StoredExponents.NameOf(condition)}.json") };

    public Sizing Chosen(TaskContext context) => In(context).ReadJson<Sizing>("sizing");

    public SizeChoice Read(TaskContext context) => In(context).ReadJson<SizeChoice>("choice");
}

/// <summary>The decision alone, so that a change to its evidence reruns no fit.</summary>
internal sealed class StoredSizing : TypedInput
{
    public Sizing Read(TaskContext context)
    {
        var name = JsonSerializer.Deserialize<string>(File.ReadAllText(FileIn(context)))!;
        return Enum.Parse<Sizing>(name, ignoreCase: true);
    }
}

/// <summary>
/// One condition's exponents alone, so that a change to another reruns it only if it borrows from that one.
/// </summary>
internal sealed class StoredExponents : TypedInput
{
    public static string NameOf(int condition) => FormattableString.Invariant($"exponents-{condition + 1}");

    /// <summary>Null where size is left to the cell cycle.</summary>
    public double[]? Read(TaskContext context) =>
        JsonSerializer.Deserialize<double[]>(File.ReadAllText(FileIn(context)));
}

internal sealed class StoredDivision : TypedInput
{
    public StoredCells Cells => StoredCells.Of(Task);

    public StoredCells Control => new() { Source = Task.File("control.parquet") };

    public StoredBackground Background => new() { Source = Source };

    public double[] FittedCells(TaskContext context) => In(context).ReadTable("cells").Shared<double>("reading");

    /// <summary>What each cell was divided by.</summary>
    public double[] Sizes(TaskContext context) => In(context).ReadTable("sizes").Shared<double>("size");
}
