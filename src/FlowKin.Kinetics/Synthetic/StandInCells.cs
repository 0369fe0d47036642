using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Forward;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace FlowKin.Kinetics.Synthetic;

/// <summary>The law of a stand-in's lasting differences. The last three are in no family that FlowKin fits.</summary>
internal enum VariationShape
{
    Lognormal,
    Gamma,
    Weibull,
    LogLaplace,
    LogUniform,

    /// <summary>The logarithm falls off as a normal, twice as slowly below its peak as above.</summary>
    Lopsided,
}

/// <summary>One synthetic cell, with the truth that its readings hide.</summary>
/// <param name="Volume">In units of the culture's mean.</param>
internal readonly record struct StandInCell(double Fluorescence, double Volume);

/// <summary>How a stand-in's cells differ, besides by their history.</summary>
internal sealed record StandInCells(bool Sizes, double Variation, VariationShape Shape, double DarkShare)
{
    public static StandInCells Alike { get; } = new(Sizes: false, 0, VariationShape.Lognormal, 0);

    /// <summary>Events whose scatter and autofluorescence grow with the cell's volume, each with noise of its own.</summary>
    /// <returns>With the cell behind each event: the first of a doublet, and none for debris.</returns>
    public static (StandInEvents Events, StandInCell[] Cells) WithScatter(
        int events,
        Func<StandInCell> draw,
        Rng random
    )
    {
        var (all, cells) = (
            new StandInEvents(new double[events], new double[events], new double[events], new double[events]),
            new StandInCell[events]
        );
        double Around(double typical, double spread) => typical * Math.Exp(random.Normal(0, spread));
        for (var i = 0; i < events; i++)
        {
            var count = random.Uniform() switch
            {
                < StandInEvents.DebrisShare => 0,
                < StandInEvents.DebrisShare + StandInEvents.DoubletShare => 2,
                _ => 1,
            };
            cells[i] = count == 0 ? new(random.Normal(120, 100), Around(0.02, 0.6)) : draw();
            var (second, size) = (count == 2 ? draw() : default, Around(1.2e6 * Math.Pow(cells[i].Volume, 0.9), 0.12));
            all.Fluorescence[i] = Math.Min(cells[i].Fluorescence + second.Fluorescence, StandInEvents.Range - 1);
            all.Size[i] = count == 2 ? size * random.Uniform(1.75, 2) : size;
            all.SizeHeight[i] = Around(size, 0.05);
            all.Granularity[i] = Around(1.5e5 * Math.Pow(cells[i].Volume + second.Volume, 1.1), 0.15);
        }

        return (all, cells);
    }

    /// <param name="elapsed">Cycles since the step.</param>
    public static StandInCell Grow(Response response, double elapsed, double factor, double xi, Rng random)
    {
        CellKinetics Scaled(CellKinetics kinetics) =>
            kinetics with
            {
                Production = factor * kinetics.Production,
                IdleProduction = factor * kinetics.IdleProduction,
            };
        return Read(
            GrowingCell.Draw(
                response with
                {
                    Before = Scaled(response.Before),
                    After = Scaled(response.After),
                },
                elapsed,
                random
            ),
            xi,
            random
        );
    }

    /// <summary>A cell of some volume with so many proteins, as the stand-in detector reads it.</summary>
    public static StandInCell Read(GrowingCell cell, double xi, Rng random) =>
        new(
            new Detector(xi, 1, own => Math.Pow(cell.Volume, 0.7) * StandInEvents.Autofluorescence(own)).ReadProteins(
                cell.Proteins,
                random
            ),
            cell.Volume
        );

    /// <summary>Draws each cell's lasting factor.</summary>
    public Func<Rng, double> Factors()
    {
        var live =
            Variation == 0 ? _ => 1
            : Shape == VariationShape.Gamma ? random => random.Gamma(1 / (Variation * Variation), Variation * Variation)
            : Exponentiated();
        return random => DarkShare > 0 && random.Uniform() < DarkShare ? 0 : live(random);
    }

    /// <summary>exp(w·X) over its mean, with the w that gives the wanted variation. X takes one of 20,000 equally likely values.</summary>
    private Func<Rng, double> Exponentiated()
    {
        const int Levels = 20_000;
        double[] logs =
        [
            .. Enumerable
                .Range(0, Levels)
                .Select(level => (level + 0.5) / Levels)
                .Select(level =>
                    Shape switch
                    {
                        VariationShape.Weibull => Math.Log(-Math.Log(1 - level)),
                        VariationShape.LogLaplace => level < 0.5 ? Math.Log(2 * level) : -Math.Log(2 - (2 * level)),
                        VariationShape.LogUniform => 4 * level,
                        VariationShape.Lopsided => level < 2.0 / 3
                            ? Normal.InvCDF(0, 1, 0.75 * level)
                            : Normal.InvCDF(0, 0.5, (1.5 * level) - 0.5),
                        _ => Normal.InvCDF(0, 1, level),
                    }
                ),
        ];
        double Moment(double power) => logs.Average(log => Math.Exp(power * log));
        var width = Brent.FindRoot(
            own => Math.Log(Moment(2 * own) / Math.Pow(Moment(own), 2) / (1 + (Variation * Variation))),
            0,
            15
        );
        var mean = Moment(width);
        return random => Math.Exp(width * logs[random.Below(Levels)]) / mean;
    }
}
