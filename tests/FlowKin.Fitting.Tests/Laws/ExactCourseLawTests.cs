using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Laws;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Tests.Laws;

/// <summary>
/// The law in time against synthetic cells from the simulator, which follows each from switch to switch.
/// </summary>
public class ExactCourseLawTests
{
    private const int CellCount = 40_000;

    /// <summary>What the law may miss by besides chance: a tenth of what a real course misses by at best.</summary>
    private const double AllowedKs = 0.002;

    private static readonly Culture Concentrations = Culture.Any with
    {
        Differences = new Differences(Sizing.Scatter, KnownVariation: null, HasDarkCells: true),
    };

    /// <summary>In cycles: untreated, treated, and recovering from two lengths of pulse.</summary>
    private static readonly History[] Histories = [new(-1), new(0.9, 4), new(3, 4), new(3.3, 2), new(9, 4), new(30, 0)];

    private static readonly Dictionary<string, double> Usual = new()
    {
        ["beta"] = 5000,
        ["lambda_act"] = 0.35,
        ["lambda_ina"] = 0.03,
        ["leak"] = 0.02,
        ["variation"] = 0.22,
        ["dark_cells"] = 0.02,
        ["activation_factor"] = 6,
        ["inactivation_factor"] = 300,
        ["production_factor"] = 0.1,
        ["loss"] = 2,
        ["response_variation"] = 0.45,
        ["delay"] = 0.2,
        ["washout_delay"] = 0.6,
        ["lambda_lock"] = 0.01,
        ["after.lambda_lock"] = 0.15,
        ["odds"] = 2,
        ["brightness_ratio"] = 7,
        ["width_tilt"] = 1.5,
        ["response_tilt"] = 2,
        ["background_factor"] = 1.45,
        ["background"] = 45,
        ["background_width"] = 13,
    };

    [Theory]
    [InlineData("three-state", "Inactivation", "measured")]
    [InlineData("three-state", "Inactivation", "free")]
    [InlineData("three-state", "Inactivation", "measured", "leak=0.03")]
    [InlineData("two-state", "Loss", "factor")]
    [InlineData("two-state", "Production", "measured")]
    [InlineData("two-state", "Activation", "measured", "lambda_ina=8", "variation=0.05")]
    [InlineData("two-state", "Inactivation", "measured", "inactivation_factor=5e5", "response_variation=1.2")]
    [InlineData("leaky", "Inactivation", "measured", "variation=0.1")]
    [InlineData("leaky", null, "measured", "lambda_ina=0.2")]
    [InlineData("skewed", "Loss", "measured", "loss=400")]
    [InlineData("two-populations", "Production", "free")]
    [InlineData("two-populations", null, "factor")]
    public void It_gives_the_simulators_cells(string name, string? change, string background, params string[] values)
    {
        var (law, model, parameters, samples) = Simulate(name, change, background, values);

        var probabilities = law.Open(LawPrecision.Sampled);
        var byChance = KolmogorovSmirnov.CriticalDistance(CellCount, int.MaxValue, Chance.FalseAlarm / samples.Length);
        foreach (var (index, sample) in samples.Index())
        {
            var masses = new double[sample.Cells.Counts.Length];
            probabilities.MoveTo(parameters, index);
            probabilities.Write(logBrightness: 0, masses);
            Assert.InRange(Fitting.Comparing.Distance.FromLaw(sample.Cells.Counts, masses).Ks, 0, byChance + AllowedKs);
        }

        Assert.Equal(background != "measured", model.Background is not null);
    }

    [Fact]
    public void Its_measured_error_is_small_and_shows_a_peak_that_is_too_sharp_for_it()
    {
        static double ErrorAt(string variation)
        {
            var (law, _, parameters, _) = Simulate("two-state", "Production", "factor", [variation]);
            return law.ErrorAt(parameters, LawPrecision.Sampled, new Rng(seed: 1)).Exact;
        }

        // A course of 50,000 cells and 15 parameters would be widened by as much again for 1.5e-4 nats a cell.
        const double Doubling = 1.5e-4;
        Assert.InRange(ErrorAt("variation=0.25"), double.Epsilon, Doubling);
        Assert.InRange(ErrorAt("variation=0.04"), Doubling, 1);
    }

    [Fact]
    public void The_shares_of_the_states_are_those_of_the_simulated_cells()
    {
        var (_, model, parameters, _) = Simulate("three-state", "Inactivation", "measured", ["dark_cells=1e-6"]);
        var timelines = model.TimelinesAt(parameters, Histories);
        var response = model.ResponseAt(parameters);
        var random = new Rng(seed: 2);

        var (active, locked) = SharePath.At(Histories, model, [parameters]);

        foreach (var sample in (int[])[2, 4, 5])
        {
            var states = Chance.Sample(CellCount, () =>
                Kinetics.Schedules.ScheduleSimulator.Draw(response, timelines[sample], random).State
            );
            Chance.HasMean(states.Select(state => state == 0 ? 1.0 : 0), active[sample].Median);
            Chance.HasMean(states.Select(state => state == 2 ? 1.0 : 0), locked![sample].Median);
        }
    }

    [Theory]
    [InlineData(-2, null, 0, 0, 0)]
    [InlineData(10, null, 1, 4, 0)]
    [InlineData(10, 0.0, 5, 0, 0)]
    [InlineData(10, 50.0, 1, 4, 0)]
    [InlineData(10, 8.0, 1, 4, 0)]
    [InlineData(10, 4.0, 1, 2.5, 1.5)]
    [InlineData(1, 4.0, 0.5, 0, 0)]
    public void A_sample_waits_is_treated_and_recovers(
        double hour,
        double? washout,
        double waiting,
        double treated,
        double recovering
    ) =>
        Assert.Equal(
            new Timeline(waiting, treated, recovering),
            Timeline.Of(hour, washout, new Delays(OfTreatment: 2, OfWashout: 3), cycleHours: 2)
        );

    private static (Law Law, CourseModel Model, double[] Parameters, Sample[] Samples) Simulate(
        string name,
        string? change,
        string background,
        string[] values
    )
    {
        var gene = Genes.Of(Genes.Default.Name, Concentrations);
        var guess = background == "free" ? new BackgroundGuess(Median: 30, Width: 8) : null;
        var isRival = !Genes.Fittable.Any(model => model.Name == name);
        var candidate = new Candidate(name, isRival, change is null ? [] : [Enum.Parse<Change>(change)])
        {
            AddsLeak = values.Any(value => value.StartsWith("leak=", StringComparison.Ordinal)),
            Background = background == "measured" ? null : new FittedBackground(guess, AddsDarkCells: false),
        };
        var design = Course.DesignOf(Histories, isLearned: false);
        var model = new Hypotheses(gene, Priors.DefaultOf(gene), design).Of(candidate).Model;
        var given = new Dictionary<string, double>(Usual);
        foreach (var pair in values.Select(value => value.Split('=')))
        {
            given[pair[0]] = double.Parse(pair[1], System.Globalization.CultureInfo.InvariantCulture);
        }

        double[] parameters = [.. model.Parameters.Select(entry => Math.Log(given.GetValueOrDefault(entry.Name, 1)))];
        var random = new Rng(seed: 1);
        var detector = SyntheticCells.Of(gene, [0, 1]).Simulator.Detector;
        Sample SampleOf(History history)
        {
            var cells = model.ExpectedProteins(parameters, history, CellCount, random);
            model.DetectorAt(parameters, detector).Read(cells, random);
            var sample = Sample.Of(history.Hour, SyntheticCells.Of(gene, cells), isOneOfSeveral: true);
            return sample with { Washout = history.Washout };
        }

        var samples = Array.ConvertAll(Histories, SampleOf);
        return (new Course(samples).LawOf(candidate, model), model, parameters, samples);
    }
}
