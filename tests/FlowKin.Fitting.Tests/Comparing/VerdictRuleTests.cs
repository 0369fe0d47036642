using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Courses;
using static FlowKin.Fitting.Tests.HandMade;

namespace FlowKin.Fitting.Tests.Comparing;

public class VerdictRuleTests
{
    [Theory]
    [InlineData(90, 116, 0.005, 0.5, "Needed")]
    [InlineData(90, 114, 0.005, 0.5, "NotNeeded")]
    [InlineData(900, 1100, 0.02, 0.5, "NotNeeded")]
    [InlineData(900, 1200, 0.02, 0.5, "Needed")]
    [InlineData(90, 500, 0.005, 0.95, "NotNeeded")]
    [InlineData(500, 90, 0.005, 0.5, "NotNeeded")]
    [InlineData(900, 5000, 0.05, 0.5, "NoModelFits")]
    public void Switching_is_needed_only_if_the_gene_fits_and_wins_by_the_margin_in_units_of_its_misfit(
        double gene,
        double rival,
        double ks,
        double active,
        string verdict
    ) => Assert.Equal(verdict, VerdictOf(Gene(gene, ks, active), Rival(rival, ks)).Switching.ToString());

    [Theory]
    [InlineData(false, false, "Needed")]
    [InlineData(true, false, "NotNeeded")]
    [InlineData(true, true, "Needed")]
    public void A_dim_tail_shows_switching_only_where_cells_cannot_differ_or_it_is_a_peak(
        bool allowsVariation,
        bool isPeak,
        string verdict
    )
    {
        var rule = new VerdictRule(
            [Gene(deviance: 90, active: 0.85) with { HasSilentPeak = isPeak }, Rival(deviance: 500)],
            allowsVariation
        );

        Assert.Equal(verdict, rule.Decide().Switching.ToString());
    }

    [Theory]
    [InlineData(109, false)]
    [InlineData(111, true)]
    public void A_change_must_earn_its_parameters(double withoutChange, bool isChosen)
    {
        var verdict = VerdictOf(Gene(withoutChange), Gene(deviance: 90).Changing(Change.Loss), Rival(deviance: 500));

        Assert.Equal(isChosen, verdict.Changes().Contains(Change.Loss));
    }

    [Theory]
    [InlineData(99, true)]
    [InlineData(101, false)]
    public void Another_change_within_the_margin_is_an_alternative_and_is_spanned(double deviance, bool isAlternative)
    {
        var verdict = VerdictOf(Gene(deviance: 90).Changing(Change.Activation), Gene(deviance).Changing(Change.Loss));

        Assert.Equal([Change.Activation], verdict.Changes());
        Assert.Equal(isAlternative, verdict.Alternatives.Any(changes => changes.Contains(Change.Loss)));
        Assert.Equal(isAlternative, verdict.Contenders.Contains(1));
    }

    [Fact]
    public void A_courses_alternatives_include_the_genes_changes_where_a_rival_is_chosen()
    {
        var verdict = VerdictOf(
            Gene(deviance: 90).Changing(Change.Activation),
            Gene(deviance: 92).Changing(Change.Inactivation),
            Gene(deviance: 300).Changing(Change.Loss),
            Rival(deviance: 91).Changing(Change.Production)
        );

        Assert.Equal([Change.Production], verdict.Changes());
        Assert.Equal([Change.Activation, Change.Inactivation], verdict.Alternatives.Select(Assert.Single));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(3, false)]
    public void Missed_samples_count_against_a_course_whose_median_sample_fits(int missed, bool fits)
    {
        var distances = Enumerable.Range(0, 8).Select(sample => new Distance(sample < missed ? 0.3 : 0.01, 0.02));
        var fit = Gene(deviance: 90) with { Distances = [.. distances] };

        Assert.Equal(Enumerable.Range(0, missed), fit.MissedSamples());
        Assert.Equal(fits, fit.IsCloseToTheCells());
        Assert.Equal(fits, VerdictOf(fit).Switching != SwitchingVerdict.NoModelFits);
    }
}
