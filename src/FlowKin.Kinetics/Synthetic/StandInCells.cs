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
internal readonly record struct StandInCell(double Fluorescence, double Volume, bool Locked = false);

/// <summary>How a stand-in's cells differ, besides by their history.</summary>
internal sealed record StandInCells(bool Sizes, double Variation, VariationShape Shape, double DarkShare)
{
    public static StandInCells Alike { get; } = new(Sizes: false, Variation: 0, VariationShape.Lognormal, DarkShare: 0);

    /// <summary>
    /// Events whose scatter and autofluorescence grow with the cell's volume, each with noise of its own.
    /// </summary>
    /// <returns>With the cell behind each event: the first of a doublet, and none for debris.</returns>
    public static (StandInEvents Events, StandInCell[] Cells) WithScatter(
        int events,
        Func<StandInCell> draw,
        Rng random
    )
    {
        var recorded = StandInEvents.Blank(events);
        var cells = new StandInCell[events];
        double Around(double typical, double spread) => typical * Math.Exp(random.Normal(0, spread));
        StandInCell Debris() =>
            new(Fluorescence: random.Normal(mean: 120, sd: 100), Volume: Around(typical: 0.02, spread: 0.6));
        for (var i = 0; i < events; i++)
        {
            var kind = StandInEvents.DrawKind(random);
            var cell = kind == EventKind.Debris ? Debris() : draw();
            var partner = kind == EventKind.Doublet ? draw() : default;
            var size = Around(1.2e6 * Math.Pow(cell.Volume, 0.9), spread: 0.12);
            cells[i] = cell;
            recorded.Fluorescence[i] = Math.Min(cell.Fluorescence + partner.Fluorescence, StandInEvents.Range - 1);
            recorded.Size[i] = kind == EventKind.Doublet ? size * random.Uniform(low: 1.75, high: 2) : size;
            recorded.SizeHeight[i] = Around(size, spread: 0.05);
            recorded.Granularity[i] = Around(1.5e5 * Math.Pow(cell.Volume + partner.Volume, 1.1), spread: 0.15);
        }

        return (recorded, cells);
    }

    /// <param name="factor">On this cell's production.</param>
    public static GrowingCell Grow(Response response, Timeline timeline, double factor, Rng random)
    {
        CellKinetics Scaled(CellKinetics kinetics) =>
            kinetics with
            {
                Production = factor * kinetics.Production,
                IdleProduction = factor * kinetics.IdleProduction,
            };

        var scaled = response with { Before = Scaled(response.Before), After = Scaled(response.After) };
        return GrowingCell.Draw(scaled, timeline, random);
    }

    /// <summary>A cell of some volume with so many proteins, as the stand-in detector reads it.</summary>
    public static StandInCell Read(GrowingCell cell, double xi, double backgroundFactor, Rng random)
    {
        double Autofluorescence(Rng source) =>
            backgroundFactor * Math.Pow(cell.Volume, 0.7) * StandInEvents.Autofluorescence(source);
        var detector = new Detector(xi, NoiseScale: 1, Autofluorescence);
        return new StandInCell(detector.ReadProteins(cell.Proteins, random), cell.Volume, cell.Locked);
    }

    /// <summary>Draws each cell's lasting factor.</summary>
    public Func<Rng, double> Factors()
    {
        var drawLiveFactor = LiveFactors();
        return random =>
        {
            var isDark = DarkShare > 0 && random.Uniform() < DarkShare;
            return isDark ? 0 : drawLiveFactor(random);
        };
    }

    private Func<Rng, double> LiveFactors()
    {
        if (Variation == 0)
        {
            return _ => 1;
        }

        if (Shape == VariationShape.Gamma)
        {
            var variance = Variation * Variation;
            return random => random.Gamma(shape: 1 / variance, scale: variance);
        }

        return Exponentiated();
    }

    /// <summary>
    /// exp(w·X) over its mean, with the w that gives the wanted variation. X takes one of 20,000 equally likely values.
    /// </summary>
    private Func<Rng, double> Exponentiated()
    {
        const int Levels = 20_000;
        double[] logs = [.. Enumerable.Range(0, Levels).Select(level => LogQuantile((level + 0.5) / Levels))];
        double Moment(double power) => logs.Average(log => Math.Exp(power * log));
        double Mismatch(double power) =>
            Math.Log(Moment(2 * power) / Math.Pow(Moment(power), 2) / (1 + (Variation * Variation)));

        var width = Brent.FindRoot(Mismatch, lowerBound: 0, upperBound: 15);
        var mean = Moment(width);
        return random => Math.Exp(width * logs[random.Below(Levels)]) / mean;
    }

    /// <summary>The value of X that so great a share of the cells lie below.</summary>
    private double LogQuantile(double share)
    {
        return Shape switch
        {
            VariationShape.Weibull => Math.Log(-Math.Log(1 - share)),
            VariationShape.LogLaplace when share < 0.5 => Math.Log(2 * share),
            VariationShape.LogLaplace => -Math.Log(2 - (2 * share)),
            VariationShape.LogUniform => 4 * share,
            VariationShape.Lopsided when share < 2.0 / 3 => Normal.InvCDF(mean: 0, stddev: 1, 0.75 * share),
            VariationShape.Lopsided => Normal.InvCDF(mean: 0, stddev: 0.5, (1.5 * share) - 0.5),
            _ => Normal.InvCDF(mean: 0, stddev: 1, share),
        };
    }
}
