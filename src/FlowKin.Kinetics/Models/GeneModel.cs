using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// A model that declares all that the rest of FlowKin needs to know of it. A subclass describes the gene, and this class adds
/// the ways in which its cells differ. docs/development.md shows how to add one.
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

    public IReadOnlyList<DerivedQuantity> Derived =>
        field ??= [
            .. OwnQuantities.Where(quantity =>
                quantity.Name != DerivedQuantity.CycleVariation.Name || culture.Differences.Size == Sizing.Cycle
            ),
            .. culture.Differences.KnownVariation is 0
                ? []
                : new[] { DerivedQuantity.Variation with { IsGiven = culture.Differences.KnownVariation is not null } },
            .. culture.Differences.HasDarkCells ? [DerivedQuantity.DarkCells] : Array.Empty<DerivedQuantity>(),
            .. culture.HasClosedForms()
            && (culture.Differences.KnownVariation is null || (Switches && culture.Differences != Differences.None))
                ? [DerivedQuantity.Spread]
                : Array.Empty<DerivedQuantity>(),
        ];

    /// <summary>The pairs of quantities, as x and y, that show what the data leave open.</summary>
    public virtual IReadOnlyList<(string X, string Y)> RidgeViews => [];

    /// <summary>Without one, the likelihood is learned from simulations.</summary>
    public ExactLaw? Law =>
        OwnLaw is not { } own
            ? null
            : (parameters, law) =>
            {
                StartLaw(parameters, MeanProteins(parameters), law);
                own(parameters, law);
            };

    public Culture Culture => culture;

    public sealed override IReadOnlyList<string> ParameterNames => [.. Parameters.Select(parameter => parameter.Name)];

    public sealed override IReadOnlyList<double> PriorDoubt => [.. Parameters.Select(parameter => parameter.Doubt)];

    public sealed override Box Domain =>
        _domain ??= new(
            [.. Parameters.Select(parameter => Math.Log(parameter.Lowest))],
            [.. Parameters.Select(parameter => Math.Log(parameter.Highest))]
        );

    public bool Switches => OwnQuantities.Any(quantity => quantity.Name == DerivedQuantity.ActiveFraction);

    internal sealed override double Loss => culture.Loss;

    /// <summary>The first scales every cell's protein.</summary>
    protected abstract IReadOnlyList<ModelParameter> OwnParameters { get; }

    protected abstract IReadOnlyList<DerivedQuantity> OwnQuantities { get; }

    /// <summary>Multiplies a law by that of the protein in cells without lasting differences.</summary>
    protected virtual ExactLaw? OwnLaw => null;

    /// <summary>Null where every cycle is equally long.</summary>
    protected virtual ModelParameter? CycleVariation => ModelParameter.CycleVariation;

    protected virtual ModelParameter Variation => ModelParameter.Variation;

    /// <summary>Were the factor always lognormal, its skew would be booked as switching. Null for a model that shapes it otherwise.</summary>
    protected virtual ModelParameter? Skew => ModelParameter.Skew;

    protected CellCoordinates Cells =>
        field ??= new(culture.Differences, OwnParameters.Count, CycleVariation, Variation, Skew);

    /// <summary>Among <see cref="Derived"/>, or −1.</summary>
    public int PlaceOf(string quantity) => Derived.ToList().FindIndex(own => own.Name == quantity);

    /// <summary>Begins a law with the cells' lasting differences.</summary>
    /// <param name="mean">About what its mean will be.</param>
    public void StartLaw(ReadOnlySpan<double> parameters, double mean, Spectrum law)
    {
        law.Start(mean).DarkShare = Cells.DarkShare(parameters);
        if (Cells.Variation(parameters) is > 0 and var variation)
        {
            Vary(law, variation, parameters);
        }
    }

    /// <summary>Each of <see cref="Derived"/>.</summary>
    public double[] Values(double[] parameters)
    {
        var (kinetics, variation) = (Kinetics(parameters), Cells.Variation(parameters));
        var ofGene =
            culture.Differences == Differences.None ? double.NaN
            : culture.Differences.Size == Sizing.Scatter ? Concentration.SquaredSpread(kinetics)
            : ExactResults.SquaredSpread(kinetics, Sampling);
        var spread = Math.Sqrt(((1 + ofGene) * (1 + (variation * variation))) - 1);
        var (point, derived) = (
            new ModelPoint(parameters, kinetics, CycleLength(kinetics), variation, Cells.DarkShare(parameters), spread),
            Derived
        );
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
            var factor = Factors(parameters);
            foreach (ref var cell in cells)
            {
                cell *= factor(random);
            }
        }
    }

    /// <summary>Each cell's protein count.</summary>
    /// <param name="forward">Runs <see cref="KineticModel.Kinetics"/> through time, in an explicit culture where sampling is of a population.</param>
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

    public sealed override IReadOnlyList<Quantity> Quantities(ReadOnlySpan<double> parameters) =>
        [
            .. Derived
                .Zip(Values([.. parameters]))
                .Where(own => !own.First.IsShared)
                .Select(own => new Quantity(own.First.Name, own.Second, own.First.CountsProteins, own.First.IsRate)),
        ];

    internal sealed override IEnumerable<CellOrigin> Origins(ReadOnlySpan<double> parameters, Rng random, int count)
    {
        var cells =
            culture.Differences.Size == Sizing.Scatter ? Concentration.Origins(Kinetics(parameters), random, count)
            : culture.Loss > 0 ? Unstable(Kinetics(parameters), random, count)
            : base.Origins(parameters, random, count);
        var factors = Factors(parameters);
        return cells.Select(cell =>
            factors(random) is var factor
                ? new CellOrigin(factor * cell.Expected, factor * cell.Own, cell.Active && factor > 0)
                : default
        );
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
            Unstable(Kinetics(parameters), random, cells.Length).Select(cell => cell.Expected).ToArray().CopyTo(cells);
        }
        else
        {
            base.ExpectedProteins(parameters, random, cells);
        }
    }

    /// <summary>Multiplies a law by the lasting factor, which has mean 1 and this coefficient of variation.</summary>
    protected virtual void Vary(Spectrum law, double variation, ReadOnlySpan<double> parameters) =>
        _ = Cells.Skew(parameters) is { } skew
            ? law.Times(GeneralisedGammaLaw.Table, [Math.Log(variation), skew])
            : law.TimesLognormal(LogVariance(variation));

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
        var (variation, dark) = (Cells.Variation(parameters), Cells.DarkShare(parameters));
        var varying = variation > 0 ? Varying(variation, parameters) : _ => 1;
        return random => dark > 0 && random.Uniform() < dark ? 0 : varying(random);
    }

    private IEnumerable<CellOrigin> Unstable(CellKinetics kinetics, Rng random, int count) =>
        Enumerable
            .Repeat(Response.None(kinetics), count)
            .Select(steady => CourseWalk.Draw(steady, elapsed: 0, Sizing.Cycle, Sampling, random));
}
