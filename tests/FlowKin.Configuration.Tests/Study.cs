using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Configuration.Tests;

/// <summary>A parameter record with one property of every supported kind.</summary>
internal sealed record Study
{
    private static readonly Prior SharedPrior = new() { Mean = 3, Sd = 2 };

    public enum Kind
    {
        Regular,
        TwoState,
    }

    public ulong Seed { get; init; } = 1;

    [Description("Kept draws per chain.")]
    [Range(10, int.MaxValue)]
    public int Samples { get; init; } = 100;

    public long Events { get; init; }

    public bool Verbose { get; init; }

    [MaxLength(12)]
    public string? Name { get; init; }

    public Kind Model { get; init; } = Kind.TwoState;

    public PathValue Data { get; init; } = new(".");

    [Range(0, 1e6)]
    public IReadOnlyList<double> Values { get; init; } = [1, 2.5];

    public Prior LambdaAct { get; init; } = SharedPrior;

    public Prior? Optional { get; init; }

    public IReadOnlyDictionary<string, Condition> Conditions { get; init; } = new Dictionary<string, Condition>();

    public IReadOnlyDictionary<string, double> Weights { get; init; } =
        new Dictionary<string, double> { ["b"] = 2, ["a"] = 1 };

    public int Computed => Samples * 2;

    public static Study From(string yaml, params string[] overrides)
    {
        using var folder = new ScratchFolder();
        return ParameterFile.Load(folder.Write("p.yaml", yaml), overrides).Bind<Study>();
    }

    /// <summary>The message, without the scratch folder's name.</summary>
    public static string Refusal(string yaml, params string[] overrides)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("p.yaml", yaml);
        var message = Assert
            .Throws<ParameterException>(() => ParameterFile.Load(path, overrides).Bind<Study>())
            .Message;
        return message.Replace(path, "p.yaml", StringComparison.Ordinal);
    }

    public sealed record Prior
    {
        public required double Mean { get; init; }

        [Range(0, double.PositiveInfinity, MinimumIsExclusive = true)]
        public double Sd { get; init; } = 1;
    }

    public sealed record Condition
    {
        [MinLength(1)]
        public required IReadOnlyList<string> Files { get; init; }

        [Range(0.0, 100.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
        public double? DoublingTime { get; init; }
    }
}
