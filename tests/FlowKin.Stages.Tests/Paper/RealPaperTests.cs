using FlowKin.Configuration;
using FlowKin.Kinetics;
using FlowKin.Reproduction;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Tests.Paper;

/// <summary>
/// The files for the authors' measurements, on synthetic cells under those names. The measurements themselves have not
/// been run.
/// </summary>
public sealed class RealPaperTests : IDisposable
{
    private readonly Lab _lab = new();

    public RealPaperTests()
    {
        foreach (var (rate, first, activation) in new[] { (1, 1, 0.8), (2, 5, 0.1), (3, 8, 0) })
        {
            for (var tube = 1; tube <= 3; tube++)
            {
                _lab.WriteCells(
                    FormattableString.Invariant($"A{first + tube - 1:00} R3D{rate}T{tube}.fcs"),
                    activation > 0 ? 4e6 : 0,
                    new Switching(activation, 8),
                    (ulong)(first + tube),
                    events: 2000
                );
            }
        }
    }

    [Fact]
    public void Only_the_experiment_differs_from_the_papers_own_file()
    {
        static IEnumerable<KeyValuePair<string, string>> Settings(string file) =>
            ParameterValues
                .Flatten(ParameterFile.Load(Checkout.PathOf(file)).Bind<RunParameters>())
                .Where(entry => !entry.Key.StartsWith("experiment.", StringComparison.Ordinal));

        Assert.Equal(Settings("params.yaml"), Settings("examples/paper-real.yaml"));
    }

    [Fact]
    [Trait("Suite", "Full")]
    public void Files_with_the_authors_names_have_the_claims_about_them_tested()
    {
        static string[] Lines(string file) => File.ReadAllLines(Checkout.PathOf(file));
        static bool IsOfExperiment(string line) => line.Length > 0 && (line[0] == ' ' || line == "experiment:");
        string[] linesOfExperiment =
        [
            .. Lines("examples/paper-real.yaml").SkipWhile(line => line != "experiment:").TakeWhile(IsOfExperiment),
        ];
        var quickly = _lab.Folder.Write(
            "real.yaml",
            string.Join(
                '\n',
                [
                    .. linesOfExperiment,
                    .. Lines("examples/quick.yaml").SkipWhile(line => line != "experiment:").SkipWhile(IsOfExperiment),
                ]
            )
        );

        var claims = Finished
            .Run(quickly, _lab.Out, $"experiment.data={_lab.Folder.Root}")["report/paper"]
            .ReadJson<Claim[]>("claims")
            .ToDictionary(claim => claim.Id);

        Assert.All([claims["active-high_stress"], claims["active-low_stress"]], claim => Assert.NotNull(claim.Holds));
        Assert.Null(claims["xi"].Holds);
    }

    [Fact]
    [Trait("Suite", "Full")]
    public void The_same_files_are_fitted_with_variation_rivals_and_replicates()
    {
        var summary = Finished
            .Run(
                Checkout.PathOf("examples/paper-real-cells.yaml"),
                _lab.Out,
                $"experiment.data={_lab.Folder.Root}",
                "mcmc={samples: 500, chains: 2}"
            )
            .Summary;

        Assert.True(summary.Model.FitsVariation());
        Assert.Equal(
            [(3, 4), (3, 4)],
            summary.Conditions.Values.Select(condition => (condition.Replicates, condition.Models.Count))
        );
    }

    public void Dispose() => _lab.Dispose();
}
