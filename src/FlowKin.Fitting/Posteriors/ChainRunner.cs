using FlowKin.Inference.Diagnostics;
using FlowKin.Inference.Emulation;
using FlowKin.Inference.Mixtures;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Posteriors;

/// <summary>The mcmc section, as it applies to one condition.</summary>
/// <param name="Samples">The draws kept in each chain. The reason for a rerun quotes these names.</param>
/// <param name="WarmUp">Steps that adapt a tube's sampler. Null to set it by the number of parameters.</param>
/// <param name="Thinning">Steps for each kept draw, to begin with. Null to set it by the goal.</param>
internal sealed record SamplingSettings(int Chains = 4, int Samples = 1000, int? WarmUp = null, int? Thinning = null);

/// <summary>What the chains must reach for one quantity.</summary>
/// <param name="Quantity">Its place in the model.</param>
/// <param name="LeastEss">In the bulk and in the tails.</param>
internal sealed record Goal(int Quantity, double MostRhat, double LeastEss);

/// <summary>Samples one posterior, and samples on until its goals are met or a limit is reached.</summary>
/// <param name="surplus">So many draws are kept for each that is judged and reported.</param>
internal sealed class ChainRunner(
    CandidatePosterior posterior,
    SamplingSettings settings,
    IReadOnlyList<Goal> goals,
    int surplus
)
{
    private const int WarmUpForEachParameter = 700;
    private const int MostEmulatedThinning = 4;

    /// <summary>
    /// Emulated chains that have been taught again, and still fall so far short, lie in separate peaks.
    /// </summary>
    private const double HopelessShortfall = 6;

    /// <summary>Chains of fewer draws in all cannot show an R-hat of 1.01, however they are thinned.</summary>
    private const int FewestDrawsForRhat = 1000;

    private readonly SamplingCoordinates _coordinates = posterior.Coordinates();

    /// <summary>
    /// A course's likelihood is dear, so its chains are led by an emulator, and take far longer steps.
    /// </summary>
    private bool IsEmulated => posterior.Samples.Count > 1;

    private int MostThinning => IsEmulated ? Math.Max(MostEmulatedThinning, 2 * surplus) : 192;

    /// <param name="knownPeaks">Of a posterior like this one.</param>
    /// <param name="freshStarts">How many further searches start from the prior.</param>
    public Draws Run(IEnumerable<double[]> knownPeaks, int freshStarts, Rng random, Action keepGoing)
    {
        var sampler = WarmSampler(knownPeaks, freshStarts, random);
        var thinning = settings.Thinning ?? FirstThinning();
        while (true)
        {
            var chains = sampler.Run(settings.Samples * surplus, thinning, keepGoing);
            var draws = InParameters(chains);
            var shortfall = Shortfall(draws.Thinned(surplus));
            var isHopeless = IsEmulated && thinning > 1 && shortfall > HopelessShortfall;
            if (shortfall <= 1 || thinning * surplus >= MostThinning || isHopeless)
            {
                return draws;
            }

            sampler.LearnFrom(chains);
            var longer = (int)Math.Ceiling(thinning * (IsEmulated ? 2 : Math.Clamp(shortfall, 1.3, 2.5)));
            thinning = Math.Min(longer, (MostThinning + surplus - 1) / surplus);
        }
    }

    private int FirstThinning()
    {
        var stepsForEachEffectiveDraw = IsEmulated ? 3 : 16;
        var wanted = goals.Select(goal => goal.LeastEss).DefaultIfEmpty(0).Max();
        var drawCount = Math.Max(settings.Chains * settings.Samples, 2 * wanted) * surplus;
        return Math.Max((int)Math.Round(wanted * stepsForEachEffectiveDraw / drawCount), 1);
    }

    private IChainSampler WarmSampler(IEnumerable<double[]> knownPeaks, int freshStarts, Rng random)
    {
        var rough = new PeakFinder(posterior with { Precision = LawPrecision.Rough });
        var fresh = freshStarts == 0 ? [] : rough.Race(rough.Starts(freshStarts, random)).Select(rough.ParametersOf);
        var finder = new PeakFinder(posterior);
        var bells = finder.Bells(finder.Climb(knownPeaks.Concat(fresh)));

        var density = posterior.Density();
        Component[] possible = [.. bells.Where(bell => double.IsFinite(density(bell.Centre)))];
        if (possible.Length == 0)
        {
            throw new ArithmeticException("The posterior is zero at each of its peaks.");
        }

        if (IsEmulated)
        {
            var emulated = new EmulatedSampler(posterior.AsLeastSquares(), possible, settings.Chains, random);
            emulated.WarmUp();
            return emulated;
        }

        var sampler = new MixtureSampler(density, possible, settings.Chains, random);
        var usualWarmUp = WarmUpForEachParameter * posterior.Model.Parameters.Count / (goals.Count > 0 ? 1 : 2);
        sampler.WarmUp(settings.WarmUp ?? usualWarmUp);
        return sampler;
    }

    private Draws InParameters(ChainDraws[] chains)
    {
        double[] ParametersAt(double[] point)
        {
            var parameters = new double[point.Length];
            _coordinates.FromSampled(point, parameters);
            return parameters;
        }

        return new Draws(
            Array.ConvertAll(chains, chain => Array.ConvertAll(chain.Draws, ParametersAt)),
            Array.ConvertAll(chains, chain => chain.DensityLn),
            Array.ConvertAll(chains, chain => chain.Acceptance)
        );
    }

    /// <summary>About how many times longer the chains must be. At most 1 if they will do.</summary>
    private double Shortfall(Draws draws)
    {
        if (goals.Count == 0)
        {
            return 0;
        }

        var values = draws.Quantities(posterior.Model);
        var drawCount = settings.Chains * settings.Samples;
        var shortfall = 0.0;
        foreach (var goal in goals.Where(goal => !QuantityChains.AreConstant(values[goal.Quantity])))
        {
            var chains = values[goal.Quantity];
            var convergence = Convergence.Of(chains);
            var ess = Math.Min(convergence.BulkEss, Convergence.TailEss(chains));
            var ofEss = Math.Min(goal.LeastEss, 0.6 * drawCount) / ess;
            var ofRhat = drawCount < FewestDrawsForRhat ? 0 : (convergence.Rhat - 1) / (goal.MostRhat - 1);
            shortfall = Math.Max(shortfall, Math.Max(ofEss, ofRhat));
        }

        return shortfall;
    }
}

/// <summary>Questions about one quantity's draws, by chain and then draw.</summary>
internal static class QuantityChains
{
    /// <summary>As a rate is that the candidate does not change.</summary>
    public static bool AreConstant(double[][] chains)
    {
        var first = chains[0][0];
        return Array.TrueForAll(chains, chain =>
            Array.TrueForAll(chain, value => Math.Abs(value - first) <= 1e-9 * Math.Abs(first))
        );
    }

    public static double[] Pooled(double[][] chains) => [.. chains.SelectMany(chain => chain)];
}
