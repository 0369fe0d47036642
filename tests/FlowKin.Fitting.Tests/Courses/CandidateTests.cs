using FlowKin.Fitting.Courses;
using FlowKin.Inference;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Tests.Courses;

public class CandidateTests
{
    private const int Inactivation = 2;
    private const int CycleVariation = 3;

    private static readonly Candidate Gene = new(Genes.Default.Name, IsRival: false, Changes: []);

    [Theory]
    [InlineData(null, true, "Activation | Inactivation | Production | Loss")]
    [InlineData(null, false, "Production | Loss")]
    [InlineData("Loss Activation", true, "Activation Loss")]
    [InlineData("Loss Activation", false, "Production Loss")]
    [InlineData("Activation Inactivation", false, "Production")]
    public void Changes_are_tried_singly_or_as_given_with_production_in_place_of_switching(
        string? given,
        bool switches,
        string expected
    )
    {
        var changes = given?.Split(' ').Select(Enum.Parse<Change>).ToArray();

        var tried = Candidate.ChangesToTry(changes, switches);

        Assert.Equal(expected, string.Join(" | ", tried.Select(together => string.Join(' ', together))));
    }

    [Fact]
    public void An_empty_list_of_changes_leaves_none_to_try() =>
        Assert.Empty(Candidate.ChangesToTry(given: [], switches: true));

    [Fact]
    public void A_tubes_gene_has_the_users_prior_and_a_sceptics_three_times_as_wide()
    {
        var hypothesis = HandMade.Tube.Of(Gene);

        Assert.Equal(HandMade.Tube.Prior.Parameters, hypothesis.Prior.Parameters);
        Assert.Equal(7.5, hypothesis.ScepticsPrior.Parameters[Inactivation].Sd);
    }

    [Fact]
    public void A_rival_takes_the_users_prior_on_cycle_times_but_not_that_on_beta()
    {
        var narrow = new LogPrior(Mean: -2, Sd: 0.1, Lower: -3, Upper: -1);
        var hypotheses = WithPrior(WithPrior(HandMade.Tube, place: 0, narrow), CycleVariation, narrow);

        var prior = hypotheses.Of(HandMade.Rival(deviance: 90).Candidate).Prior;

        Assert.True(prior.Parameters[0].IsFlat);
        Assert.Equal(narrow, prior.Parameters[1]);
    }

    [Fact]
    public void Both_priors_of_a_course_end_where_its_flow_is_trained()
    {
        var course = HandMade.Tube with { Design = new CourseDesign(LastHour: 5, IsLearned: true) };

        var hypothesis = course.Of(Gene with { Changes = [Change.Activation] });

        Assert.True(hypothesis.Limits.Upper[Inactivation] < course.Prior.Parameters[Inactivation].Upper);
        Assert.All([hypothesis.Prior.Support(), hypothesis.ScepticsPrior.Support()], support =>
        {
            Assert.Equal(hypothesis.Model.Parameters.Count, support.Lower.Length);
            Assert.True(hypothesis.Limits.Contains(support.Lower));
            Assert.True(hypothesis.Limits.Contains(support.Upper));
        });
    }

    [Fact]
    public void A_prior_that_lies_beyond_a_courses_flow_is_refused_by_name()
    {
        var tooFast = new LogPrior(Mean: 7, Sd: 1, Lower: Math.Log(900), Upper: Math.Log(1000));
        var course = WithPrior(HandMade.Tube, Inactivation, tooFast) with
        {
            Design = new CourseDesign(LastHour: 5, IsLearned: true),
        };

        var error = Assert.Throws<InferenceException>(() => course.Of(Gene));

        Assert.Contains("lambda_ina", error.Message, StringComparison.Ordinal);
    }

    private static Hypotheses WithPrior(Hypotheses hypotheses, int place, LogPrior prior)
    {
        var priors = hypotheses.Prior.Parameters.ToArray();
        priors[place] = prior;
        return hypotheses with { Prior = new Prior(priors) };
    }
}
