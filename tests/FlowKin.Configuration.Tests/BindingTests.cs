namespace FlowKin.Configuration.Tests;

public sealed class BindingTests
{
    [Fact]
    public void Every_kind_of_value_binds()
    {
        var study = Study.From(
            """
            seed: 18446744073709551615
            samples: 1e4
            events: -5000000000
            verbose: yes
            name: 007
            model: Regular
            values: [0,1e-3,.5]
            """
        );

        Assert.Equal(
            (ulong.MaxValue, 10_000, -5_000_000_000, true),
            (study.Seed, study.Samples, study.Events, study.Verbose)
        );
        Assert.Equal(("007", Study.Kind.Regular), (study.Name, study.Model));
        Assert.Equal([0, 0.001, 0.5], study.Values);
    }

    [Fact]
    public void A_partly_given_section_keeps_its_parents_other_defaults_and_leaves_them_unchanged()
    {
        Assert.Equal(new Study.Prior { Mean = 3, Sd = 5 }, Study.From("lambda_act: {sd: 5}").LambdaAct);
        Assert.Equal(new Study.Prior { Mean = 3, Sd = 2 }, Study.From("lambda_act:\n  # sd: 5").LambdaAct);
    }

    [Fact]
    public void A_lone_scalar_is_a_list_of_one() => Assert.Equal([4.0], Study.From("values: 4").Values);

    [Fact]
    public void Quotes_tell_the_word_null_from_no_value()
    {
        Assert.Null(Study.From("name: null").Name);
        Assert.Equal("null", Study.From("name: 'null'").Name);
    }

    [Fact]
    public void A_given_map_replaces_the_default_and_is_in_ordinal_order() =>
        Assert.Equal(["Z", "c", "d"], Study.From("weights: {d: 1, Z: 2, c: 3}").Weights.Keys);

    [Fact]
    public void Merge_keys_share_settings_and_own_keys_win()
    {
        var conditions = Study
            .From("conditions:\n  a: &a {files: a.fcs, doubling_time: 2}\n  b: {files: b.fcs, <<: *a}")
            .Conditions;

        Assert.Equal(("b.fcs", 2.0), (conditions["b"].Files[0], conditions["b"].DoublingTime));
    }

    [Theory]
    [InlineData("seed: 1", "")]
    [InlineData("data: day/one", "day/one")]
    [InlineData(@"data: day\one", "day/one")]
    public void Paths_start_at_the_parameter_file(string yaml, string expected)
    {
        using var folder = new ScratchFolder();

        var data = ParameterFile.Load(folder.Write("p.yaml", yaml)).Bind<Study>().Data;

        Assert.Equal(Path.GetFullPath(folder.PathOf(expected)), data.FullPath);
    }

    [Theory]
    [InlineData(
        "seed: 1\nsampels: 20",
        "p.yaml:2: sampels: unknown key (did you mean 'samples'?); expected the keys seed, samples, events,"
    )]
    [InlineData("computed: 1", "p.yaml:1: computed: unknown key; ")]
    [InlineData("seed: 1\nseed: 2", "p.yaml:2: seed: given twice, first at p.yaml:1; keep one")]
    [InlineData("samples: 9", "p.yaml:1: samples: '9' is out of range; expected a whole number of at least 10")]
    [InlineData("samples: 10.5", "p.yaml:1: samples: '10.5' has a fraction")]
    [InlineData("samples: 10.000", "p.yaml:1: samples: '10.000' may have a decimal point or a thousands separator")]
    [InlineData("samples: 3e9", "p.yaml:1: samples: '3e9' does not fit in 32 bits")]
    [InlineData("samples:", "p.yaml:1: samples: found no value")]
    [InlineData("samples: [10]", "p.yaml:1: samples: found a list")]
    [InlineData("seed: -1", "p.yaml:1: seed: '-1' is out of range; expected a whole number of at least 0")]
    [InlineData("verbose: 2", "p.yaml:1: verbose: found '2'; expected true or false")]
    [InlineData(
        "name: much-too-long-a-name",
        "p.yaml:1: name: found 'much-too-long-a-name'; expected text of at most 12 characters"
    )]
    [InlineData(
        "model: two_state",
        "p.yaml:1: model: 'two_state' is not a choice (did you mean 'two-state'?); expected one of regular, two-state"
    )]
    [InlineData("values:\n- 1\n- -1", "p.yaml:3: values.1: '-1' is out of range; expected a number from 0 to 1000000")]
    [InlineData("lambda_act: {sd: 0}", "p.yaml:1: lambda_act.sd: '0' is out of range; expected a number above 0")]
    [InlineData("lambda_act: {mean: NaN}", "p.yaml:1: lambda_act.mean: 'NaN' is not a number")]
    [InlineData("lambda_act: {mean: 1e999}", "p.yaml:1: lambda_act.mean: '1e999' is not a plain finite number")]
    [InlineData("lambda_act: 3", "p.yaml:1: lambda_act: found '3'; expected the keys mean, sd")]
    [InlineData("seed: 1\noptional:\n  sd: 1", "p.yaml:2: optional.mean: this key is required; expected a number")]
    [InlineData(
        "conditions: {a: {files: []}}",
        "p.yaml:1: conditions.a.files: the list's length is 0; expected a list of at least 1 item, each text"
    )]
    [InlineData(
        "conditions: {a: {files: f, doubling_time: 100}}",
        "p.yaml:1: conditions.a.doubling_time: '100' is out of range; expected a number above 0 and below 100"
    )]
    public void A_mistake_is_named_with_its_line_and_what_is_allowed(string yaml, string expected) =>
        Assert.StartsWith(expected, Study.Refusal(yaml), StringComparison.Ordinal);

    [Fact]
    public void A_later_check_is_located_at_its_key_or_the_nearest_parent()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("p.yaml", "name:\nconditions:\n  a.1:\n    files:\n      - x\n      - y");
        var file = ParameterFile.Load(path, ["data=here"]);

        Assert.Equal(
            $"{path}:6: conditions.a.1.files.1: gone",
            file.Error(["conditions", "a.1", "files", "1"], "gone").Message
        );
        Assert.Equal(
            $"{path}:3: conditions.a.1.doubling_time: needed",
            file.Error(["conditions", "a.1", "doubling_time"], "needed").Message
        );
        Assert.Equal("--set data=here: gone", file.Error(["data"], "gone").Message);
        Assert.Equal(
            (true, true, false, false),
            (file.Has("conditions", "a.1"), file.Has("data"), file.Has("name"), file.Has("seed"))
        );
    }
}
