using System.Text.Json;

namespace FlowKin.Stages.Tests;

public sealed class ResultTests : IDisposable
{
    private readonly Lab _lab = Lab.AlreadyRun();

    [Fact]
    public async Task The_summary_has_the_promised_names()
    {
        Assert.Equal(0, (await _lab.FlowkinAsync()).Status);
        using var json = JsonDocument.Parse(
            await File.ReadAllTextAsync(Path.Combine(_lab.Out, "results", "lab", "summary.json"))
        );
        static void Has(JsonElement element, params string[] names) =>
            Assert.Empty(names.Except(element.EnumerateObject().Select(property => property.Name)));
        var summary = json.RootElement;
        Has(summary, "synthetic", "time_unit", "xi", "parameters", "conditions", "warnings");
        Has(
            summary.GetProperty("parameters"),
            "beta",
            "slow.beta",
            "slow.lambda_act",
            "slow.lambda_ina",
            "slow.sigma",
            "slow.f_active",
            "slow.mean_production",
            "slow.burst_size",
            "slow.burst_frequency"
        );
        Has(summary.GetProperty("parameters").GetProperty("beta"), "median", "q05", "q95", "rhat", "ess", "identified");
        Has(summary.GetProperty("conditions").GetProperty("fast"), "events", "kept", "ks");
        Assert.Equal("cycle", summary.GetProperty("time_unit").GetString());
        Assert.Equal(Lab.Xi, summary.GetProperty("xi").GetDouble(), 0.02 * Lab.Xi);
    }

    [Fact]
    public void Every_event_keeps_its_fate()
    {
        var run = _lab.Run();
        var fates = run["clean/fast"].ReadTable("events").Column<string>("fate").CountBy(fate => fate).ToDictionary();
        var condition = run.Summary.Conditions["fast"];
        Assert.Equal((3000, condition.Kept), (fates.Values.Sum(), fates["kept"]));
        Assert.All(["low-scatter", "doublet", "outlier"], reason =>
            Assert.Equal(condition.Rejected[reason], fates[reason])
        );
    }

    [Fact]
    public void The_draws_obey_the_definitions_of_their_columns()
    {
        var draws = _lab.Run("model={size: cycle, variation: none}").Result.ReadTable("posterior");
        double At(string name) => draws.Column<double>(name)[17];
        var active = At("fast.lambda_act") / (At("fast.lambda_act") + At("fast.lambda_ina"));
        Assert.Equal(1, At("fast.f_active") / active, 1e-9);
        Assert.Equal(1, At("fast.mean_production") / (At("fast.beta") * active), 1e-9);
        Assert.Equal(1, At("fast.burst_size") / (At("fast.beta") / At("fast.lambda_ina")), 1e-9);
        Assert.Equal(1, At("fast.burst_frequency") / (At("fast.lambda_act") * (1 - active)), 1e-9);
        Assert.Equal([1, 2], draws.Column<int>("chain").Distinct());
        Assert.Equal(200, draws.Column<int>("draw").Max());
    }

    [Fact]
    public void A_plate_shares_one_flow_and_draws_three_conditions_in_detail()
    {
        var wells = Enumerable.Range(1, 5).ToList();
        wells.ForEach(well =>
            _lab.WriteCells($"w{well}.fcs", 2e5, new Kinetics.Switching(0.4 * well, 3), seed: (ulong)(10 + well))
        );
        var run = _lab.Run([
            Lab.Flows.Trim().Replace("model: ", "model=", StringComparison.Ordinal),
            .. wells.Select(well => $"experiment.conditions.w{well}.files=w{well}.fcs"),
        ]);
        Assert.Equal(
            ["train/lab/fast and others"],
            run.Ran.Where(task => task.StartsWith("train", StringComparison.Ordinal))
        );
        Assert.Equal(7, run.Summary.Conditions.Count);
        Assert.All(run.Summary.Conditions.Values, condition => Assert.InRange(condition.Ks, 0, 0.05));
        Assert.Equal(3, run.Result.ReadTable("figures/inheritance").Column<string>("panel").Distinct().Count());
    }

    public void Dispose() => _lab.Dispose();
}
