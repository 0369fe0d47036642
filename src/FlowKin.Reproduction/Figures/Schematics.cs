using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Reproduction;

/// <summary>Each model as a strip: what makes protein, how a cell divides, and what is observed.</summary>
internal static class Schematics
{
    /// <summary>In radians.</summary>
    private const double GoldenAngle = 2.4;

    public static Colour Protein => Colour.BluishGreen;

    public static Panel Of(GeneModel model)
    {
        Series[] shapes = [.. Production(model), .. Division(model), .. Observation(model)];
        var panel = Panel.Schematic("Model", width: 100, height: 17, shapes);
        return panel with { Letter = "a" };
    }

    private static Series[] Production(GeneModel model)
    {
        Series[] gene = model.Switches ? SwitchingGene() : [GeneState("gene", active: true, y: 8)];
        return
        [
            .. gene,
            new ArrowShape(FromX: 22, FromY: 8, ToX: 29, ToY: 8),
            new TextShape(X: 25.5, Y: 10, Symbols.Production),
        ];
    }

    private static Series[] Division(GeneModel model)
    {
        var timing = model is RegularModel ? "after exactly one cycle" : "after a Gamma time, CV σ";
        var sharing = model.Switches ? "a bud takes a Beta(6, 14) share" : "each protein picks a side";
        Series[] daughters = model.Switches
            ? [.. Cell(x: 58, y: 11, size: 5.2, proteins: 6), .. Cell(x: 58, y: 5, size: 3.2, proteins: 2)]
            : [.. Cell(x: 58, y: 11, size: 4.2, proteins: 4), .. Cell(x: 58, y: 5, size: 4.2, proteins: 4)];
        return
        [
            .. Cell(x: 35, y: 8, size: 9, proteins: 8),
            new ArrowShape(FromX: 40.5, FromY: 9, ToX: 54, ToY: 11),
            new ArrowShape(FromX: 40.5, FromY: 7, ToX: 54, ToY: 5),
            new TextShape(X: 49, Y: 15.5, timing),
            new TextShape(X: 49, Y: 0.8, sharing),
            .. daughters,
        ];
    }

    private static Series[] Observation(GeneModel model)
    {
        var observed = model.Switches
            ? Label.Lines("observed: fluorescence,", "autofluorescence + ξG + noise")
            : Label.Lines("observed: the count G,", "at a random age");
        return
        [
            new ArrowShape(FromX: 63, FromY: 8, ToX: 71, ToY: 8),
            new BoxShape(X: 85, Y: 8, Width: 26, Height: 9, observed),
        ];
    }

    private static Series[] SwitchingGene() =>
        [
            GeneState("active", active: true, y: 9),
            GeneState("inactive", active: false, y: 2, height: 3.6),
            new ArrowShape(FromX: 12.5, FromY: 3.9, ToX: 12.5, ToY: 6.9),
            new ArrowShape(FromX: 17.5, FromY: 6.9, ToX: 17.5, ToY: 3.9),
            new TextShape(X: 9.5, Y: 5.4, Symbols.Activation),
            new TextShape(X: 20.7, Y: 5.4, Symbols.Inactivation),
        ];

    private static BoxShape GeneState(string name, bool active, double y, double height = 4) =>
        new(X: 15, y, Width: 12, height, name) { Fill = active ? Colour.Vermilion.Tint(0.3) : Colour.Grey.Tint(0.25) };

    /// <summary>Proteins lie on a sunflower spiral, which spreads any number of them evenly.</summary>
    private static List<Series> Cell(double x, double y, double size, int proteins)
    {
        List<Series> shapes = [new EllipseShape(x, y, Width: size, Height: size) { Fill = Protein.Tint(0.1) }];
        for (var index = 0; index < proteins; index++)
        {
            var radius = 0.36 * size * Math.Sqrt((index + 0.5) / proteins);
            var angle = GoldenAngle * index;
            var dotX = x + (radius * Math.Cos(angle));
            var dotY = y + (radius * Math.Sin(angle));
            shapes.Add(new EllipseShape(dotX, dotY, Width: 0.8, Height: 0.8) { Fill = Protein, Colour = Protein });
        }

        return shapes;
    }
}
