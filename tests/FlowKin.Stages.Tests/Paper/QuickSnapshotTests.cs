using System.Net;
using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Paper;
using FlowKin.Reproduction;
using FlowKin.Stages.Stored;
using MathNet.Numerics.Statistics;
using static FlowKin.Stages.Tests.Paper.Snapshot;

namespace FlowKin.Stages.Tests.Paper;

/// <summary>Every test here shares one run of examples/quick.yaml.</summary>
public sealed class QuickSnapshotTests(QuickSnapshotTests.Run quick) : IClassFixture<QuickSnapshotTests.Run>
{
    private readonly Finished _run = quick.Finished;

    private Artifact Paper => _run["report/paper"];

    [Fact]
    public Task Graph() =>
        MatchAsync(
            _run.Pipeline.Graph.Tasks.Select(task =>
                $"{task} ← {string.Join(", ", task.Dependencies.Select(input => $"{input}").Order(StringComparer.Ordinal))}".TrimEnd(
                    ' ',
                    '←'
                )
            )
        );

    [Fact]
    public Task Schemas() =>
        MatchAsync(
            Tables(_run.Pipeline.Graph.Tasks)
                .Where(stored => !FollowsTheVerdict(stored.File))
                .GroupBy(stored =>
                    string.Join(
                        ", ",
                        stored.Table.ColumnNames.Select(name =>
                            $"{name}: {stored.Table.TypeOf(name).Name} {stored.Table.UnitOf(name)}".TrimEnd()
                        )
                    )
                )
                .Select(same =>
                    $"{string.Join(", ", same.Select(stored => $"{stored.Task.Stage}/{stored.File}").Distinct())}\n  {same.Key}"
                )
        );

    [Fact]
    public Task Simulations() =>
        MatchAsync(
            from stored in Tables(
                _run.Pipeline.Graph.Tasks.Where(task => task.Stage is "synthesize" or "ingest" or "beads" or "clean")
            )
            from name in stored.Table.ColumnNames
            where stored.Table.TypeOf(name) == typeof(double)
            let values = stored.Table.Column<double>(name)
            select $"{stored.Task}/{stored.File} {name}: {values.Length} rows, mean {Exact(values.Mean())}, SD {Exact(values.StandardDeviation())}"
        );

    [Fact]
    public Task Figures() =>
        MatchAsync(
            Paper.Files.Concat(
                _run.Pipeline.Graph.Tasks.Where(task => task.Stage == "figures")
                    .Select(task => _run.Outputs.ArtifactOf(task).ReadJson<FigureRecord>("figure").Outline)
            )
        );

    [Fact]
    public Task Claims() =>
        MatchAsync(
            OfClaims(Paper.ReadJson<Claim[]>("claims"), claim =>
                claim.Id is "model1-narrows" or "model2-narrows" or "abc-noise"
            )
        );

    /// <summary>Which of these exist, and with which columns, depends on what the chains happen to claim.</summary>
    private static bool FollowsTheVerdict(string file) =>
        file is "prior.parquet" or "vague.parquet" or "relative.parquet"
        || file.StartsWith("candidate-", StringComparison.Ordinal);

    /// <summary>The ABC chain wanders along its ridge, so only the paper's columns of the table are exact.</summary>
    [Fact]
    public Task Tables_of_priors()
    {
        var priors = _run["abc/glc3"].ReadJson<Dictionary<string, Prior>>("priors");
        string[][] rows = [.. File.ReadLines(Paper.PathOf("tables/tableS1.csv")).Select(line => line.Split(','))];
        var latex = File.ReadAllText(Paper.PathOf("tables/tableS1.tex"));
        Assert.Equal(
            priors["low_stress"].Parameters[2].Mean,
            double.Parse(rows[6][2], System.Globalization.CultureInfo.InvariantCulture),
            0.005
        );
        foreach (var cell in rows.Skip(1).SelectMany(row => row[2..4]))
        {
            var shown = $"& {cell.Replace("-", "$-$", StringComparison.Ordinal)} &";
            var place = latex.IndexOf(shown, StringComparison.Ordinal);
            latex = $"{latex[..place]}& … &{latex[(place + shown.Length)..]}";
        }

        return MatchAsync(
            rows.Select((row, index) => string.Join(',', index == 0 ? row : [.. row[..2], "…", "…", .. row[4..]]))
                .Append(latex)
        );
    }

    /// <summary>Each may move by one posterior SD, or by 15% where the ABC prior has a say.</summary>
    [Fact]
    public Task Estimates()
    {
        var grids = _run
            .Pipeline.Graph.Tasks.Where(task => task.Stage == "grid")
            .SelectMany(task =>
            {
                var sum = _run.Outputs.ArtifactOf(task).ReadJson<GridSummary[]>("summary").Last(grid => !grid.Exact);
                return sum.Means.Zip(sum.Sds, (mean, sd) => $"{task}: {Near(mean, sd)}");
            });
        var models = Enumerable
            .Range(1, 3)
            .Select(truth =>
                (
                    truth,
                    _run[$"check/paper/model3/truth-{truth}"].ReadJson<Dictionary<string, Estimate>>("estimates")[
                        "model3.mean_production"
                    ]
                )
            )
            .Select(fit =>
                $"model3/truth-{fit.truth} mean_production: {Near(fit.Item2.Median, (fit.Item2.Q95 - fit.Item2.Q05) / 3.29)}"
            );
        var experiment = _run
            .Summary.Parameters.Where(entry =>
                entry.Key.EndsWith("mean_production", StringComparison.Ordinal)
                || entry.Key.EndsWith("lambda_act", StringComparison.Ordinal)
            )
            .Select(entry => $"{entry.Key}: {Near(entry.Value.Median, 0.15 * entry.Value.Median)}");
        return MatchAsync([.. grids, .. models, .. experiment]);
    }

    [Fact]
    public void The_report_opens_on_the_figures_with_each_claim_after_its_own_and_ends_on_the_table()
    {
        var page = WebUtility.HtmlDecode(File.ReadAllText(Paper.PathOf("report.html")));
        int PlaceOf(string text) => page.IndexOf(text, StringComparison.Ordinal);
        int[] figures = [.. PaperPlan.Figures.Select(name => PlaceOf($"<strong>Figure {name[3..]}:"))];

        Assert.Equal(2, page[..figures[0]].Split("<p class=\"lead\">").Length - 1);
        Assert.Equal(figures.Order(), figures);
        Assert.All(Paper.ReadJson<Claim[]>("claims"), claim =>
        {
            var figureBefore = Array.FindLastIndex(figures, place => place < PlaceOf($"<strong>{claim.Text}"));
            Assert.Equal(PaperPage.FigureOf(claim), PaperPlan.Figures[figureBefore]);
        });
        Assert.InRange(PlaceOf("<table class=\"prose\">"), figures[^1], page.Length);
    }

    [Fact]
    public void The_edit_in_the_readme_reruns_that_model_alone_and_going_back_nothing()
    {
        const string Start = "./build.sh --set ";
        var command = File.ReadLines(Checkout.PathOf("README.md"))
            .Single(line => line.Contains(Start, StringComparison.Ordinal));
        string[] expected =
        [
            "train/paper/model2",
            "check/paper/model2/accuracy",
            "grid/paper/model2/truth-1",
            "grid/paper/model2/truth-2",
            "grid/paper/model2/truth-3",
            "figures/paper/fig4",
            "report/paper",
        ];

        Assert.Equal(expected, quick.Again(command.Trim()[Start.Length..]).Ran);
        Assert.Empty(quick.Again().Ran);
    }

    [Fact]
    public void A_figures_setting_redraws_that_figure_alone() =>
        Assert.Equal(["figures/paper/fig3", "report/paper"], quick.Again("paper.figures.fig3.dpi=100").Ran);

    [Fact]
    public void Every_paper_figure_says_that_it_is_synthetic() =>
        Assert.All(Paper.Files.Where(file => file.EndsWith(".svg", StringComparison.Ordinal)), file =>
            Assert.Contains("synthetic data", File.ReadAllText(Paper.PathOf(file)), StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("a 1.09 ± 0.5", true)]
    [InlineData("a 1.11 ± 0.5", false)]
    [InlineData("b 1 ± 0.1", false)]
    public void A_value_matches_only_within_the_accepted_tolerance(string received, bool agrees) =>
        Assert.Equal(agrees, Agree(received, "a 1 ± 0.1"));

    private IEnumerable<(TaskNode Task, string File, Table Table)> Tables(IEnumerable<TaskNode> tasks) =>
        from task in tasks
        let artifact = _run.Outputs.ArtifactOf(task)
        from file in artifact.Files
        where file.EndsWith(".parquet", StringComparison.Ordinal)
        select (task, file, Table.ReadParquet(artifact.PathOf(file)));

    public sealed class Run : IDisposable
    {
        private readonly ScratchFolder _folder = new();

        public Run() => Finished = Again();

        internal Finished Finished { get; }

        public void Dispose() => _folder.Dispose();

        internal Finished Again(params string[] overrides) =>
            Finished.Run(Checkout.PathOf("examples/quick.yaml"), _folder.Root, overrides);
    }
}
