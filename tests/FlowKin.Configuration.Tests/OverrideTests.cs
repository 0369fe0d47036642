namespace FlowKin.Configuration.Tests;

public sealed class OverrideTests
{
    private const string Doses = "conditions:\n  dose_15: &shared {files: a}\n  dose_15.3: *shared";

    [Fact]
    public void The_last_override_wins_and_its_value_is_yaml() =>
        Assert.Equal([3.0, 4.0], Study.From("values: 1", "values=2", "values=[3, 4]").Values);

    [Fact]
    public void An_override_reaches_only_the_entry_whose_name_has_dots()
    {
        var conditions = Study.From(Doses, "conditions.dose_15.3.doubling_time=2").Conditions;

        Assert.Equal((null, 2.0), (conditions["dose_15"].DoublingTime, conditions["dose_15.3"].DoublingTime));
    }

    [Theory]
    [InlineData("conditions.dose_15.7.files=b")]
    [InlineData("conditions.dose_15.7={files: b}")]
    public void An_override_creates_an_entry_whose_name_has_dots(string assignment) =>
        Assert.Equal(["b"], Study.From(Doses, assignment).Conditions["dose_15.7"].Files);

    [Fact]
    public void Null_removes_an_entry() =>
        Assert.Equal(["dose_15"], Study.From(Doses, "conditions.dose_15.3=null").Conditions.Keys);

    [Fact]
    public void An_override_of_one_entry_keeps_the_rest_of_a_default_map() =>
        Assert.Equal([1.0, 5.0], Study.From("seed: 1", "weights.b=5").Weights.Values);

    [Fact]
    public void An_overridden_path_is_taken_whole_and_starts_at_the_working_directory()
    {
        var data = Study.From("data: old", "data=plate #2").Data;

        Assert.Equal(("plate #2", Path.GetFullPath("plate #2")), (data.Text, data.FullPath));
    }

    [Theory]
    [InlineData("seed", "not an assignment")]
    [InlineData("a..b=1", "not an assignment")]
    [InlineData("samples=1", "'1' is out of range")]
    [InlineData("samples=", "found no value")]
    [InlineData("values=[1", "not valid YAML")]
    [InlineData("seed.low=1", "seed: found a section of keys")]
    [InlineData("lamda_act.sd=1", "lamda_act: unknown key (did you mean 'lambda_act'?)")]
    [InlineData("conditions.dose_15.3.doubling=1", "unknown key (did you mean 'doubling_time'?)")]
    [InlineData("conditions.dose_9.doubling_time=1", "conditions.dose_9.files: this key is required")]
    public void A_mistake_is_blamed_on_the_option(string assignment, string expected) =>
        Assert.StartsWith(
            $"--set {assignment}: {expected}",
            Study.Refusal(Doses, assignment),
            StringComparison.Ordinal
        );
}
