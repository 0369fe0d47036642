using System.Text.Json.Nodes;

namespace FlowKin.Configuration.Tests;

public sealed class DescriptionTests
{
    [Fact]
    public void The_reference_gives_each_key_with_the_default_that_binding_uses()
    {
        var keys = ParameterReference.Of<Study>().ToDictionary(row => row.Key);

        Assert.Equal(
            new ParameterKey(
                "samples",
                "integer",
                false,
                "100",
                "a whole number of at least 10",
                "Kept draws per chain."
            ),
            keys["samples"]
        );
        Assert.Equal(("2", "1"), (keys["lambda_act.sd"].Default, keys["optional.sd"].Default));
        Assert.Equal((false, true), (keys["lambda_act.mean"].Required, keys["conditions.<name>.files"].Required));
        Assert.Equal(
            ("two-state", "[1, 2.5]", "{a: 1, b: 2}"),
            (keys["model"].Default, keys["values"].Default, keys["weights"].Default)
        );
    }

    [Theory]
    [InlineData("samples", """{"description":"Kept draws per chain.","type":"integer","minimum":10,"default":100}""")]
    [InlineData("model", """{"enum":["regular","two-state"],"default":"two-state"}""")]
    [InlineData("weights", """{"type":"object","additionalProperties":{"type":"number"},"default":{"a":1,"b":2}}""")]
    [InlineData(
        "optional",
        """
            {"anyOf":[{"type":"object","properties":{"mean":{"type":"number"},"sd":{"type":"number","exclusiveMinimum":0,"default":1}},
            "required":["mean"],"additionalProperties":false},{"type":"null"}]}
            """
    )]
    public void The_schema_states_what_binding_checks(string key, string expected) =>
        Assert.Equal(
            JsonNode.Parse(expected)!.ToJsonString(),
            JsonNode.Parse(ParameterSchema.Of<Study>("Study"))!["properties"]![key]!.ToJsonString()
        );

    [Fact]
    public void Flattened_values_given_as_overrides_rebuild_the_record()
    {
        var flat = ParameterValues.Flatten(
            Study.From("name: \"it's: #1\"\nvalues: [1e-9]\nconditions: {d_1.5: {files: ['a, b', c]}}")
        );

        var rebuilt = Study.From("seed: 9", [.. flat.Select(entry => $"{entry.Key}={entry.Value}")]);

        Assert.Contains(KeyValuePair.Create("conditions.d_1.5.files", "['a, b', c]"), flat);
        Assert.Equal(flat, ParameterValues.Flatten(rebuilt));
    }
}
