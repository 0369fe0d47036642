using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// A model that declares all that the rest of FlowKin needs to know of it. A subclass describes the gene, and this
/// class adds the ways in which its cells differ. docs/development.md shows how to add one.
/// </summary>
internal abstract class GeneModel(Culture culture) : KineticModel(culture.Division, culture.Sampling, culture.Clock)
{
    private Box? _domain;

    /// <summary>As model.gene and flowkin simulate --model take it.</summary>
    public abstract string Name { get; }

    /// <summary>Completes "… was fitted".</summary>
    public abstract string Description { get; }

    /// <summary>The gene's own, and then its cells'.</summary>
    public IReadOnlyList<ModelParameter> Parameters => field ??= [.. OwnParameters, .. Cells.Parameters];

    public IReadOnlyList<DerivedQuantity> Derived => field ??= ListDerived();

    /// <summary>The pairs of quantities, as x and y, that show what the data leave open.</summary>
    public virtual IReadOnlyList<(string X, string Y)> RidgeViews => [];

    /// <summary>Without one, the likelihood is learned from simulations.</summary>
    public ExactLaw? Law
    {
        get
        {
            var geneLaw = OwnLaw;
            if (geneLaw is null)
            {
                return null;
            }

            return (parameters, law) =>
            {
                StartLaw(parameters, MeanProteins(parameters), law);
                geneLaw(parameters, law);
                MixStrains(parameters, law);
            };
        }
    }

    public Culture Culture => culture;

    public sealed override IReadOnlyList<string> ParameterNames => [.. Parameters.Select(parameter => parameter.Name)];

    public sealed override IReadOnlyList<double> PriorDoubt => [.. Parameters.Select(parameter => parameter.Doubt)];

    public sealed override Box Domain =>
        _domain ??= new Box(
            Lower: [.. Parameters.Select(parameter => Math.Log(parameter.Lowest))],
            Upper: [.. Parameters.Select(parameter => Math.Log(parameter.Highest))]
        );

    public bool Switches => OwnQuantities.Any(quantity => quantity.Name == DerivedQuantity.ActiveFraction);

    public virtual bool CanLock => false;

    /// <summary>Those that it has only in a course in which something changes, and only under the exact law.</summary>
    public virtual IReadOnlyList<ModelParameter> ParametersInTime => [];

    public virtual IReadOnlyList<RateInTime> RatesInTime => [];

    internal sealed override double Loss => culture.Loss;

    /// <summary>The first scales every cell's protein.</summary>
    protected abstract IReadOnlyList<ModelParameter> OwnParameters { get; }

    protected abstract IReadOnlyList<DerivedQuantity> OwnQuantities { get; }

    /// <summary>Multiplies a law by that of the protein in cells without lasting differences.</summary>
    protected virtual ExactLaw? OwnLaw => null;

    /// <summary>Null where every cycle is equally long.</summary>
    protected virtual ModelParameter? CycleVariation => ModelParameter.CycleVariation;

    protected virtual ModelParameter Variation => ModelParameter.Variation;

    /// <summary>
    /// Were the factor always lognormal, its skew would be booked as switching. Null for a model that shapes it
    /// otherwise.
    /// </summary>
    protected virtual ModelParameter? Skew => ModelParameter.Skew;

    protected CellCoordinates Cells =>
        field ??= new CellCoordinates(
            culture.Differences,
            geneParameterCount: OwnParameters.Count,
            cycle: CycleVariation,
            variation: Variation,
            skew: Skew
        );

    /// <summary>A quantity's index in <see cref="Derived"/>, or −1.</summary>
    public int PlaceOf(string quantity) => Derived.ToList().FindIndex(derived => derived.Name == quantity);

    /// <summary>Begins a law with the cells' lasting differences.</summary>
    /// <param name="mean">About what its mean will be.</param>
    public void StartLaw(ReadOnlySpan<double> parameters, double mean, Spectrum law)
    {
        law.Start(mean);
        law.DarkShare = Cells.DarkShare(parameters);
        var variation = Cells.Variation(parameters);
        if (variation > 0)
        {
            Vary(law, variation, parameters);
        }
    }

    /// <summary>Adds to a change what <see cref="ParametersInTime"/> describe.</summary>
    public virtual Response InTime(Response response, ReadOnlySpan<double> parametersInTime) => response;

    /// <summary>The kinds of cell in the tube.</summary>
    public virtual Strain[] Strains(ReadOnlySpan<double> parameters, ReadOnlySpan<double> parametersInTime = default) =>
        Strain.Only;

    /// <summary>Multiplies a law by the levels of the strains, where there are two.</summary>
    public void MixStrains(ReadOnlySpan<double> parameters, Spectrum law)
    {
        if (Strains(parameters) is [var dim, var bright])
        {
            law.TimesLognormals(
                [dim.Share, bright.Share],
                [dim.LogMedian, bright.LogMedian],
                [dim.LogSd, bright.LogSd]
            );
        }
    }

    /// <summary>The lasting factor's coefficient of variation.</summary>
    public double VariationAt(ReadOnlySpan<double> parameters) => Cells.Variation(parameters);

    /// <summary>What the formulas of <see cref="Derived"/> are evaluated on.</summary>
    public ModelPoint PointAt(double[] parameters)
    {
        var kinetics = Kinetics(parameters);
        var variation = Cells.Variation(parameters);

        // For a product of independent factors, the values of 1 + CV² multiply.
        var ofStrains = Strain.MeanSquare(Strains(parameters));
        var spread = Math.Sqrt(((1 + SquaredSpreadOfGene(kinetics)) * (1 + (variation * variation)) * ofStrains) - 1);
        return new ModelPoint(
            parameters,
            kinetics,
            CycleLength: CycleLength(kinetics),
            Variation: variation,
            DarkShare: Cells.DarkShare(parameters),
            Spread: spread
        );
    }

    /// <summary>The value of each of <see cref="Derived"/>.</summary>
    public double[] Values(double[] parameters)
    {
        var point = PointAt(parameters);
        var derived = Derived;
        var values = new double[derived.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = derived[i].Of(point);
        }

        return values;
    }

    public sealed override void ExpectedProteins(ReadOnlySpan<double> parameters, Rng random, Span<double> cells)
    {
        OwnProteins(parameters, random, cells);
        if (culture.Differences != Differences.None)
        {
            var drawFactor = Factors(parameters);
            var strains = Strains(parameters);
            foreach (ref var cell in cells)
            {
                cell *= drawFactor(random) * Strain.Draw(strains, random).Factor;
            }
        }
    }

    /// <summary>Each cell's protein count.</summary>
    /// <param name="forward">
    /// Runs <see cref="KineticModel.Kinetics"/> through time, in an explicit culture where sampling is of a population.
    /// </param>
    public long[] Proteins(double[] parameters, int count, bool forward, Rng random)
    {
        if (forward)
        {
            var kinetics = Kinetics(parameters);
            var cells =
                Sampling == Sampling.Population
                    ? ForwardPopulation.Snapshot(kinetics, count, random)
                    : Enumerable.Range(0, count).Select(_ => ForwardLineage.Snapshot(kinetics, random));
            return [.. cells.Select(cell => cell.Proteins)];
        }

        var expected = new double[count];
        ExpectedProteins(parameters, random, expected);
        return Array.ConvertAll(expected, random.Poisson);
    }

    public sealed override IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters)
    {
        var values = Values([.. parameters]);
        var quantities = new List<Quantity>();
        foreach (var (derived, value) in Derived.Zip(values))
        {
            if (!derived.IsShared)
            {
                quantities.Add(new Quantity(derived.Name, value, derived.CountsProteins, derived.IsRate));
            }
        }

        return quantities;
    }

    internal sealed override IEnumerable<CellOrigin> Origins(ReadOnlySpan<double> parameters, Rng random, int count)
    {
        var cells = OriginsWithoutDifferences(parameters, random, count);
        var drawFactor = Factors(parameters);
        return cells.Select(cell =>
        {
            var factor = drawFactor(random);
            return new CellOrigin(
                Expected: factor * cell.Expected,
                Own: factor * cell.Own,
                Active: cell.Active && factor > 0
            );
        });
    }

    /// <summary>The mean of each cell's protein count, before lasting differences.</summary>
    protected virtual void OwnProteins(ReadOnlySpan<double> parameters, Rng random, Span<double> cells)
    {
        if (culture.Differences.Size == Sizing.Scatter)
        {
            Concentration.ExpectedProteins(Kinetics(parameters), random, cells);
        }
        else if (culture.Loss > 0)
        {
            var origins = UnstableOrigins(Kinetics(parameters), random, cells.Length);
            double[] expected = [.. origins.Select(cell => cell.Expected)];
            expected.CopyTo(cells);
        }
        else
        {
            base.ExpectedProteins(parameters, random, cells);
        }
    }

    /// <summary>Multiplies a law by the lasting factor, which has mean 1 and this coefficient of variation.</summary>
    protected virtual void Vary(Spectrum law, double variation, ReadOnlySpan<double> parameters)
    {
        if (Cells.Skew(parameters) is { } skew)
        {
            law.Times(GeneralisedGammaLaw.Table, [Math.Log(variation), skew]);
        }
        else
        {
            law.TimesLognormal(LogVariance(variation));
        }
    }

    /// <summary>Draws that factor.</summary>
    protected virtual Func<Rng, double> Varying(double variation, ReadOnlySpan<double> parameters) =>
        Cells.Skew(parameters) is { } skew
            ? GeneralisedGammaLaw.Sampler([Math.Log(variation), skew])
            : Lognormal(LogVariance(variation));

    protected static double LogVariance(double variation) => Math.Log(1 + (variation * variation));

    protected static Func<Rng, double> Lognormal(double logVariance) =>
        random => Math.Exp(random.Normal(-logVariance / 2, Math.Sqrt(logVariance)));

    /// <summary>Draws each cell's lasting factor, which is 0 for a dark one.</summary>
    public Func<Rng, double> Factors(ReadOnlySpan<double> parameters)
    {
        var variation = Cells.Variation(parameters);
        var darkShare = Cells.DarkShare(parameters);
        var drawLiveFactor = variation > 0 ? Varying(variation, parameters) : _ => 1;
        return random =>
        {
            var isDark = darkShare > 0 && random.Uniform() < darkShare;
            return isDark ? 0 : drawLiveFactor(random);
        };
    }

    private List<DerivedQuantity> ListDerived()
    {
        var differences = culture.Differences;
        var fitsVariation = differences.KnownVariation is null;
        List<DerivedQuantity> derived = [.. OwnQuantities];
        if (differences.Size != Sizing.Cycle)
        {
            derived.RemoveAll(quantity => quantity.Name == DerivedQuantity.CycleVariation.Name);
        }

        if (differences.KnownVariation is not 0)
        {
            derived.Add(DerivedQuantity.Variation with { IsGiven = !fitsVariation });
        }

        if (differences.HasDarkCells)
        {
            derived.Add(DerivedQuantity.DarkCells);
        }

        var reportsSpread = fitsVariation || (Switches && differences != Differences.None);
        if (reportsSpread && culture.HasClosedForms())
        {
            derived.Add(DerivedQuantity.Spread);
        }

        return derived;
    }

    /// <summary>CV² before lasting differences. NaN in a culture that has none, where no spread is reported.</summary>
    private double SquaredSpreadOfGene(CellKinetics kinetics)
    {
        if (culture.Differences == Differences.None)
        {
            return double.NaN;
        }

        return culture.Differences.Size == Sizing.Scatter
            ? Concentration.SquaredSpread(kinetics)
            : ExactResults.SquaredSpread(kinetics, Sampling);
    }

    private IEnumerable<CellOrigin> OriginsWithoutDifferences(ReadOnlySpan<double> parameters, Rng random, int count)
    {
        if (culture.Differences.Size == Sizing.Scatter)
        {
            return Concentration.Origins(Kinetics(parameters), random, count);
        }

        if (culture.Loss > 0)
        {
            return UnstableOrigins(Kinetics(parameters), random, count);
        }

        return base.Origins(parameters, random, count);
    }

    /// <summary>The fast walk knows no loss, so an unstable protein takes that of a course without a step.</summary>
    private IEnumerable<CellOrigin> UnstableOrigins(CellKinetics kinetics, Rng random, int count)
    {
        var steady = Response.None(kinetics);
        for (var cell = 0; cell < count; cell++)
        {
            yield return CourseWalk.Draw(steady, elapsed: 0, Sizing.Cycle, Sampling, random);
        }
    }
}
