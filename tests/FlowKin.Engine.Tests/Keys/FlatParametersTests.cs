using FlowKin.Engine.Keys;

namespace FlowKin.Engine.Tests.Keys;

public sealed class FlatParametersTests
{
    [Fact]
    public void Nested_values_become_snake_case_paths()
    {
        var settings = new
        {
            UpperBound = double.PositiveInfinity,
            Xi = (double?)null,
            Peaks = new[] { 0.1 + 0.2, 2 },
            Conditions = new Dictionary<string, Rate> { ["slow"] = new(0.5), ["dapg_15.3"] = new(1) },
            Order = StringComparison.OrdinalIgnoreCase,
            Names = new List<string>(),
        };

        Assert.Equal(
            [
                "value.conditions.\"dapg_15.3\".per_hour=1",
                "value.conditions.slow.per_hour=0.5",
                "value.names=empty",
                "value.order=ordinal-ignore-case",
                "value.peaks[0]=0.30000000000000004",
                "value.peaks[1]=2",
                "value.upper_bound=Infinity",
                "value.xi=null",
            ],
            Flatten(settings)
        );
    }

    [Fact]
    public void Values_that_print_alike_stay_distinct()
    {
        object?[] values =
        [
            null,
            "null",
            "",
            "empty",
            Array.Empty<int>(),
            "1",
            1,
            new[] { 1 },
            (1, 2),
            (2, 1),
            new Regular(),
            new Leaky(),
            new Model[] { new Regular() },
            new Model[] { new Leaky() },
        ];
        Assert.Distinct(values.Select(value => string.Join('\n', Flatten(value))));
    }

    [Fact]
    public void The_type_behind_an_abstract_property_is_fingerprinted() =>
        Assert.Contains(typeof(Leaky), new FlatParameters(new Holder<Model>(new Leaky())).Types);

    [Fact]
    public void What_cannot_be_recorded_is_refused_rather_than_left_out()
    {
        Assert.Throws<NotSupportedException>(() => Flatten<Func<int>>(() => 1));
        Assert.Throws<NotSupportedException>(() => Flatten(new ReadOnlyMemory<double>([1])));
        Assert.Throws<NotSupportedException>(() => Flatten(new Secretive { Hidden = 1 }));
    }

    private static string[] Flatten<T>(T value) =>
        [.. new FlatParameters(new Holder<T>(value)).Values.Select(entry => $"{entry.Key}={entry.Value}")];

    private sealed record Rate(double PerHour);

    private abstract record Model;

    private sealed record Regular : Model;

    private sealed record Leaky : Model;

    private sealed record Secretive
    {
        internal int Hidden { get; init; }
    }

    private sealed record Holder<T>(T Value, [property: NotInKey] string Device = "cpu") : Work
    {
        public override string Stage => "hold";

        public override void Run(TaskContext context) => context.WriteJson("value", Value);
    }
}
