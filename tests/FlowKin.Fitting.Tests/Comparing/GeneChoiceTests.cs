using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Courses;
using static FlowKin.Fitting.Tests.HandMade;

namespace FlowKin.Fitting.Tests.Comparing;

/// <summary>The parts of the verdict that choose among genes, and that suit a real course.</summary>
public class GeneChoiceTests
{
    [Theory]
    [InlineData(109, 500, true, "two-state", "NotNeeded")]
    [InlineData(111, 500, true, "three-state", "Needed")]
    [InlineData(200, 100, true, "leaky", "NotNeeded")]
    [InlineData(110, 95, true, "two-state", "NotNeeded")]
    [InlineData(200, 500, false, "two-state", "Needed")]
    public void The_simplest_gene_that_the_data_allow_is_chosen_unless_one_was_named(
        double twoState,
        double leaky,
        bool chooses,
        string gene,
        string memory
    )
    {
        Fit[] fits =
        [
            Silenced("two-state", twoState),
            Silenced("leaky", leaky),
            Silenced("three-state", 90),
            Rival(900),
        ];

        var verdict = new VerdictRule(fits, allowsVariation: true, chooses).Decide();

        Assert.Equal((gene, memory), (verdict.GeneName(), verdict.Memory.ToString()));
        Assert.Equal([verdict.Gene], verdict.Contenders);
        Assert.Equal([gene, "always-on"], verdict.Scores().Select(score => score.Name));
    }

    [Theory]
    [InlineData(0.029, "two-state")]
    [InlineData(0.031, "three-state")]
    public void A_third_state_that_locks_next_to_no_cells_is_no_memory(double locked, string gene)
    {
        Fit[] fits =
        [
            Silenced("two-state", 200),
            Silenced("three-state", 90) with
            {
                MostLockedShare = locked,
            },
            Rival(900),
        ];

        Assert.Equal(gene, new VerdictRule(fits, allowsVariation: true, choosesGene: true).Decide().GeneName());
    }

    [Fact]
    public void There_is_no_verdict_on_memory_without_a_gene_that_locks_or_where_switching_is_not_needed()
    {
        var graded = Rival(deviance: 95).Changing(Change.Production);

        Assert.Null(VerdictOf(Silenced("two-state", 90), Rival(900)).Memory);
        Assert.Null(VerdictOf(Silenced("two-state", 100), Silenced("three-state", 70), graded).Memory);
    }

    [Theory]
    [InlineData(0.08, 9000, 9000, "Needed")]
    [InlineData(0.08, 1700, 9000, "NoModelFits")]
    [InlineData(0.08, 9000, 1700, "NoModelFits")]
    [InlineData(0.13, 9000, 9000, "NoModelFits")]
    public void A_course_that_is_not_close_has_an_answer_only_if_it_is_far_ahead_and_follows_the_response(
        double ks,
        double ofRival,
        double withoutChange,
        string switching
    )
    {
        var verdict = VerdictOf(
            OfCourse(Gene(withoutChange), ks: 0.3),
            OfCourse(Silenced("two-state", deviance: 900), ks),
            OfCourse(Rival(ofRival).Changing(Change.Production), ks: 0.2)
        );

        Assert.Equal(switching, verdict.Switching.ToString());
    }

    [Theory]
    [InlineData(164, "NotNeeded")]
    [InlineData(166, "Needed")]
    public void Nine_samples_need_three_times_a_tubes_margin(double ofRival, string switching)
    {
        var graded = Rival(ofRival).Changing(Change.Production);

        var verdict = VerdictOf(OfCourse(Silenced("two-state", deviance: 90), ks: 0.01), OfCourse(graded, ks: 0.01));

        Assert.Equal(switching, verdict.Switching.ToString());
    }

    [Theory]
    [InlineData(500, "two-populations")]
    [InlineData(110, "always-on")]
    public void A_second_strain_is_called_on_only_where_one_will_not_do(double oneStrain, string chosen)
    {
        var twoStrains = Rival(deviance: 90) with { Candidate = new("two-populations", IsRival: true, Changes: []) };

        var verdict = VerdictOf(Gene(deviance: 300), Rival(oneStrain), twoStrains);

        Assert.Equal(SwitchingVerdict.NotNeeded, verdict.Switching);
        Assert.Equal([chosen], verdict.Contenders.Select(place => verdict.Fits[place].Candidate.Model));
    }

    [Theory]
    [InlineData(true, 90, "NotNeeded")]
    [InlineData(false, 90, "Needed")]
    [InlineData(false, 120, "NotNeeded")]
    public void Two_strains_must_beat_a_gene_with_one_peak_but_need_only_match_one_with_two(
        bool hasTwoPeaks,
        double ofGene,
        string switching
    )
    {
        var gene = Gene(ofGene) with { HasSilentPeak = true, HasActivePeak = hasTwoPeaks };
        var twoStrains = Rival(deviance: 90) with { Candidate = new("two-populations", IsRival: true, Changes: []) };

        Assert.Equal(switching, VerdictOf(gene, Rival(deviance: 500), twoStrains).Switching.ToString());
    }

    private static Fit OfCourse(Fit fit, double ks) =>
        fit with
        {
            Distances = [.. Enumerable.Repeat(new Distance(ks, Allowed: 0.02), count: 9)],
        };

    private static Fit Silenced(string gene, double deviance) =>
        Gene(deviance) with
        {
            Candidate = new(gene, IsRival: false, [Change.Inactivation]),
            MostLockedShare = gene == "three-state" ? 0.2 : 0,
        };
}
