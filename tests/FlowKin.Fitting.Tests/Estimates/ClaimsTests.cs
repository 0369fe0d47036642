using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using static FlowKin.Fitting.Tests.HandMade;

namespace FlowKin.Fitting.Tests.Estimates;

public class ClaimsTests
{
    private static readonly CourseModel Model = new(Genes.Default, [Change.Activation], new CourseDesign(LastHour: 5));

    [Theory]
    [InlineData(90, 500, 0.005, "burst_size", "Claimed")]
    [InlineData(90, 95, 0.005, "burst_size", "Conditional")]
    [InlineData(90, 95, 0.005, "beta", "Conditional")]
    [InlineData(90, 95, 0.005, "mean_production", "Claimed")]
    [InlineData(500, 95, 0.005, "burst_size", "Withheld")]
    [InlineData(500, 95, 0.005, "mean_production", "Claimed")]
    [InlineData(900, 5000, 0.1, "mean_production", "Withheld")]
    public void Kinetics_are_claimed_only_where_switching_is_needed(
        double gene,
        double rival,
        double ks,
        string quantity,
        string standing
    ) => Assert.Equal(standing, StandingOf(quantity, VerdictOf(Gene(gene, ks), Rival(rival, ks))));

    [Theory]
    [InlineData("LikeControl", "mean_production", "UpperLimit")]
    [InlineData("LikeControl", "beta", "Withheld")]
    [InlineData("LikeControl", "delay", "Withheld")]
    [InlineData("StartsLikeControl", "mean_production", "UpperLimit")]
    [InlineData("StartsLikeControl", "fold_change", "Withheld")]
    [InlineData("StartsLikeControl", "after.mean_production", "Claimed")]
    [InlineData("StartsLikeControl", "delay", "Claimed")]
    [InlineData("AboveControl", "fold_change", "Claimed")]
    public void What_is_lost_in_the_control_is_not_claimed(string brightness, string quantity, string standing)
    {
        var verdict = VerdictOf(Gene(deviance: 90).Changing(Change.Activation)) with
        {
            Brightness = Enum.Parse<Brightness>(brightness),
        };

        Assert.Equal(standing, StandingOf(quantity, verdict));
    }

    [Theory]
    [InlineData("Inactivation", "delay", "Claimed")]
    [InlineData("Inactivation", "fold_change", "Claimed")]
    [InlineData("Inactivation", "after.lambda_act", "Withheld")]
    [InlineData("Loss", "delay", "Claimed")]
    [InlineData("Loss", "fold_change", "Withheld")]
    [InlineData("Loss", "lambda_act", "Claimed")]
    public void Only_what_means_the_same_under_each_alternative_is_claimed(
        string alternative,
        string quantity,
        string standing
    )
    {
        var best = Gene(deviance: 90).Changing(Change.Activation);
        var close = Gene(deviance: 92).Changing(Enum.Parse<Change>(alternative));

        Assert.Equal(standing, StandingOf(quantity, VerdictOf(best, close)));
    }

    private static string StandingOf(string quantity, Verdict verdict) =>
        Claims.StandingOf(Model.Quantities[Model.PlaceOf(quantity)], verdict).ToString();
}
