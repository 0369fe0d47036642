using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Courses;

/// <summary>Turns a course's chains into its reported quantities, and claims only what the stories that fit agree on.</summary>
/// <param name="Default">The default model, whose quantities every condition has.</param>
internal sealed record CourseEstimation(
    string Name,
    Course Course,
    CourseContest Contest,
    Hypothesis Default,
    Units Units,
    double XiError
)
{
    private const int PriorDraws = 4000;
    private const double Edge = 1.08;

    /// <param name="chains">By chain, then draw, then parameter; as are those under the vaguer prior.</param>
    /// <param name="factors">ξ's error in each draw.</param>
    public IReadOnlyList<QuantityResult> Run(double[][][] chains, double[][][] vague, double[] factors, Rng random)
    {
        var (chosen, comparison) = (Contest.Chosen(), Contest.Comparison());
        var posterior = Course.PosteriorOf(chosen.Story);
        var model = posterior.Model;
        (string Name, Dimension Dimension)[] own =
        [
            .. model.Steady.Derived.Select(quantity => (quantity.Name, quantity.Dimension)),
            .. model.StepQuantities.Select(quantity => (quantity.Name, quantity.Dimension)),
        ];
        double[] Values(double[] draw) => [.. model.Steady.Values(draw), .. model.StepValues(draw)];
        double[][][] ValuesOf(double[][][] all) => Array.ConvertAll(all, chain => Array.ConvertAll(chain, Values));
        var (values, vagueValues, prior) = (
            ValuesOf(chains),
            ValuesOf(vague),
            Enumerable.Range(0, PriorDraws).Select(_ => Values(posterior.Prior.Draw(random))).ToArray()
        );

        QuantityResult Fitted(int place)
        {
            var (name, dimension) = own[place];
            double[][] Column(double[][][] all) =>
                Array.ConvertAll(all, chain => Array.ConvertAll(chain, draw => draw[place]));
            double[] Reported(double[] pooled) =>
                dimension is Dimension.Amount or Dimension.AmountRate && XiError > 0
                    ? [.. pooled.Select((value, row) => value * factors[row % factors.Length])]
                    : pooled;
            var draws = Reported([.. Column(values).SelectMany(chain => chain)]);
            var isConstant = values[0]
                .All(draw => Math.Abs(draw[place] - values[0][0][place]) <= 1e-9 * Math.Abs(draw[place]));
            if (isConstant)
            {
                return QuantityResult.Unfitted($"{Name}.{name}", draws, Units.Of(dimension));
            }

            // Both priors end where the flow does, so neither shows that an interval which reaches there is cut off.
            var estimate = Estimate.Of(
                Column(values),
                Column(vagueValues),
                Interval.Of(prior.Select(draw => draw[place])),
                Reported,
                Units.Of(dimension)
            );
            var (atFloor, atCeiling) = (
                estimate.Q05 < Edge * prior.Min(draw => draw[place]),
                Edge * estimate.Q95 > prior.Max(draw => draw[place])
            );
            estimate =
                estimate.Identified && (atFloor || atCeiling)
                    ? estimate.Undetermined() with
                    {
                        UpperBound = atCeiling ? null : estimate.Q95,
                    }
                    : estimate;
            return Claimed(name, dimension, new($"{Name}.{name}", estimate, draws, [], null), chosen, comparison);
        }

        var results = Enumerable
            .Range(0, own.Length)
            .Where(place =>
                model.Steady.Switches
                || !own[place].Name.StartsWith(CourseModel.After + "lambda", StringComparison.Ordinal)
            )
            .Select(Fitted);
        var lacking = new[] { new Hypothesis(Course.Gene, Course.Samples[0].Cells.Prior), Default }.SelectMany(
            hypothesis =>
            {
                double[][] draws = [.. factors.Select(_ => hypothesis.Model.Values(hypothesis.Prior.Draw(random)))];
                return hypothesis.Model.Derived.Select(
                    (quantity, place) =>
                        QuantityResult.Unfitted(
                            $"{Name}.{quantity.Name}",
                            Array.ConvertAll(draws, draw => draw[place]),
                            Units.Of(quantity.Dimension)
                        )
                );
            }
        );
        return [.. results.UnionBy(lacking, result => result.Key)];
    }

    private QuantityResult Claimed(
        string name,
        Dimension dimension,
        QuantityResult result,
        StoryFit chosen,
        Comparison comparison
    )
    {
        var (verdict, alternatives) = (comparison.Switching(), Contest.Alternatives());
        var ofStep =
            name.StartsWith(CourseModel.After, StringComparison.Ordinal)
            || name is CourseModel.Delay or CourseModel.FoldChange
            || name == CourseShape.ResponseVariation.Name;

        // Whichever rate raises or lowers production, its mean is the same. Loss is another story.
        var survivesDoubt =
            name is CourseModel.FoldChange or CourseModel.After + DerivedQuantity.MeanProduction
            && !alternatives.Append(chosen.Story.Changes).Any(changes => changes.Contains(Change.Loss));
        var isCommon =
            ofStep
            || Course.Gene.Derived.All(quantity => quantity.Name != name || quantity.IsCommon)
            || !Course.Gene.Switches;
        if (
            verdict == SwitchingVerdict.NoModelFits
            || (ofStep && alternatives.Count > 0 && !survivesDoubt)
            || (verdict == SwitchingVerdict.NotNeeded && !isCommon)
        )
        {
            return result with { Estimate = result.Estimate.Undetermined(), IsClaimed = false };
        }

        // The flow's domain, and not the data, may end a rate's range. Only a delay or a variation that is small has a bound worth giving.
        var estimate = result.Estimate with
        {
            LowerBound = null,
            UpperBound =
                dimension is Dimension.Time
                || name is DerivedQuantity.DarkShare
                || name == CourseShape.ResponseVariation.Name
                    ? result.Estimate.UpperBound
                    : null,
        };
        var others = Contest
            .Fits.Where(fit =>
                fit.Story != chosen.Story
                && fit.Fit.Quantities.ContainsKey(name)
                && fit.Fit.Deviance - chosen.Fit.Deviance < CourseContest.MarginBetweenChanges * chosen.Fit.Dispersion
            )
            .Where(fit =>
                fit.Story.Changes.Contains(Change.Loss) == chosen.Story.Changes.Contains(Change.Loss)
                && (fit.Story.Changes.Count > 0) == (chosen.Story.Changes.Count > 0)
            )
            .Select(fit =>
                Claims.WithXiError(
                    fit.Fit.Quantities[name],
                    dimension is Dimension.Amount or Dimension.AmountRate ? XiError : 0
                )
            );
        return Claims.Spanning(
            result with
            {
                Estimate = estimate,
            },
            [new(estimate.Q05, estimate.Median, estimate.Q95), .. others],
            ownFits: true
        );
    }
}
