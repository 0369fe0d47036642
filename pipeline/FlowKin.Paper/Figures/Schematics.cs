using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Paper.Figures;

/// <summary>Each model as a strip: what makes protein, how a cell divides, and what is observed.</summary>
internal static class Schematics
{
    public static Colour Protein => Colour.BluishGreen;

    public static Panel Of(GeneModel model)
    {
        var switches = model.Switches;
        Label cycle = model.Name == Study.RegularGene ? "after exactly one cycle" : "after a Gamma time, CV σ";
        (double Size, int Proteins)[] daughters = switches ? [(5.2, 6), (3.2, 2)] : [(4.2, 4), (4.2, 4)];
        Series[] shapes =
        [
            .. switches ? Switch() : [Gene(11, "gene", active: true)],
            new ArrowShape(22, 8, 29, 8),
            new TextShape(25.5, 10, Symbols.Production),
            .. Cell(35, 8, 9, 8),
            new ArrowShape(40.5, 9, 54, 11),
            new ArrowShape(40.5, 7, 54, 5),
            new TextShape(49, 15.5, cycle),
            new TextShape(49, 0.8, switches ? "a bud takes a Beta(6, 14) share" : "each protein picks a side"),
            .. Cell(58, 11, daughters[0].Size, daughters[0].Proteins),
            .. Cell(58, 5, daughters[1].Size, daughters[1].Proteins),
            new ArrowShape(63, 8, 71, 8),
            new BoxShape(
                85,
                8,
                26,
                9,
                switches
                    ? Label.Lines("observed: fluorescence,", "autofluorescence + ξG + noise")
                    : Label.Lines("observed: the count G,", "at a random age")
            ),
        ];
        return Panel.Schematic("Model", 100, 17, shapes) with { Letter = "a" };
    }

    private static BoxShape Gene(double x, string name, bool active, double y = 8) =>
        new(x + 4, y, 12, 4, name) { Fill = active ? Colour.Vermilion.Tint(0.3) : Colour.Grey.Tint(0.25) };

    private static Series[] Switch() =>
        [
            Gene(11, "active", active: true, y: 9),
            Gene(11, "inactive", active: false, y: 2) with
            {
                Height = 3.6,
            },
            new ArrowShape(12.5, 3.9, 12.5, 6.9),
            new ArrowShape(17.5, 6.9, 17.5, 3.9),
            new TextShape(9.5, 5.4, Symbols.Activation),
            new TextShape(20.7, 5.4, Symbols.Inactivation),
        ];

    /// <summary>Proteins lie on a sunflower spiral, which spreads any number of them evenly.</summary>
    private static IEnumerable<Series> Cell(double x, double y, double size, int proteins) =>
        Enumerable
            .Range(0, proteins)
            .Select(index => (Radius: 0.36 * size * Math.Sqrt((index + 0.5) / proteins), Angle: 2.4 * index))
            .Select(at => new EllipseShape(
                x + (at.Radius * Math.Cos(at.Angle)),
                y + (at.Radius * Math.Sin(at.Angle)),
                0.8,
                0.8
            )
            {
                Fill = Protein,
                Colour = Protein,
            })
            .Prepend(new EllipseShape(x, y, size, size) { Fill = Protein.Tint(0.1) });
}
