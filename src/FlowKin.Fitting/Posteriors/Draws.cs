using FlowKin.Fitting.Combining;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Posteriors;

/// <summary>Several chains of one posterior, in the model's own parameters.</summary>
/// <param name="Chains">By chain, then draw, then parameter.</param>
/// <param name="DensityLn">By chain, then draw.</param>
/// <param name="Acceptances">The shares of their random-walk steps that the chains took.</param>
internal sealed record Draws(double[][][] Chains, double[][] DensityLn, IReadOnlyList<double> Acceptances)
{
    public static Draws None { get; } = new([], [], []);

    public double[][] Pooled() => [.. Chains.SelectMany(chain => chain)];

    /// <summary>The last of every so many draws.</summary>
    public Draws Thinned(int stride)
    {
        T[] Some<T>(T[] chain) => [.. chain.Where((_, draw) => (draw + 1) % stride == 0)];

        return stride == 1
            ? this
            : new Draws(Array.ConvertAll(Chains, Some), Array.ConvertAll(DensityLn, Some), Acceptances);
    }

    /// <summary>By the model's quantity, then chain, then draw.</summary>
    public double[][][] Quantities(CourseModel model)
    {
        var values = new double[model.Quantities.Count][][];
        for (var quantity = 0; quantity < values.Length; quantity++)
        {
            values[quantity] = Array.ConvertAll(Chains, chain => new double[chain.Length]);
        }

        for (var chain = 0; chain < Chains.Length; chain++)
        {
            for (var draw = 0; draw < Chains[chain].Length; draw++)
            {
                var atDraw = model.Values(Chains[chain][draw]);
                for (var quantity = 0; quantity < values.Length; quantity++)
                {
                    values[quantity][chain][draw] = atDraw[quantity];
                }
            }
        }

        return values;
    }
}

/// <summary>One candidate's chains for one condition.</summary>
/// <param name="Candidate">Its place in the verdict.</param>
/// <param name="Sceptics">Under the sceptic's prior, or none.</param>
/// <param name="Widening">That under which they ran.</param>
/// <param name="Surplus">They hold so many draws for each that is reported, to choose from where β is shared.</param>
internal sealed record CandidateDraws(
    int Candidate,
    Draws Posterior,
    Draws Sceptics,
    Widening Widening,
    int Surplus = 1
)
{
    public CandidateDraws AsReported() =>
        this with
        {
            Posterior = Posterior.Thinned(Surplus),
            Sceptics = Sceptics.Thinned(Surplus),
            Surplus = 1,
        };
}

/// <summary>The chains of all the candidates that were sampled for one condition.</summary>
/// <param name="Failure">What went wrong, if the calculation failed.</param>
internal sealed record ConditionDraws(IReadOnlyList<CandidateDraws> Candidates, string? Failure = null)
{
    /// <summary>Null for a condition that says nothing of β.</summary>
    public BetaEvidence? Beta { get; init; }

    public CandidateDraws Of(int candidate) => Candidates.Single(draws => draws.Candidate == candidate);

    /// <summary>With other chains for one of the candidates.</summary>
    public ConditionDraws With(CandidateDraws replacement) =>
        this with
        {
            Candidates = [replacement, .. Candidates.Where(draws => draws.Candidate != replacement.Candidate)],
        };
}
