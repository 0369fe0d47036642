using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Stages.Figures;

internal sealed record DrawRidge(IReadOnlyList<string> Conditions) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var (given, vague) = (context.Input("estimates").ReadTable("posterior"), context.Input("estimates").ReadTable("vague"));
        Panel Pair(string title, string x, Axis across, string y, Label symbol, double factor)
        {
            Scatter Draws(Table draws, string name, Colour colour) =>
                new(name, [.. draws.Column<double>(x).Select(value => factor * value)], draws.Column<double>(y)) { Colour = colour, Radius = 0.9, MostPoints = 700 };
            return new(title, across with { Scale = Scale.Log }, new Axis(symbol, given.UnitOf(y)!) { Scale = Scale.Log },
                [Draws(vague, "under a vaguer prior", Colour.Orange), Draws(given, "posterior", Colour.DeepBlue)]);
        }

        var active = new Axis("active fraction", "%");
        return new(
            "ridge",
            "What the data fix, and what they leave open",
            "Draws from the posterior. Along the ridge, brief strong bursts and longer weak ones give the same cells. If a vaguer prior lets the draws run further, the prior set their end, not the data.",
            [.. Conditions.SelectMany((name, row) => new[]
            {
                Pair(name, $"{name}.lambda_ina", new Axis(Symbols.Inactivation, given.UnitOf($"{name}.lambda_ina")!), "beta", Symbols.Production, 1).At(row, 0),
                Pair("", $"{name}.f_active", active, $"{name}.burst_size", "burst size", 100).At(row, 1),
                Pair("", $"{name}.f_active", active, $"{name}.burst_frequency", "burst frequency", 100).At(row, 2),
            })])
        {
            Height = 200 * Conditions.Count,
        };
    }
}
