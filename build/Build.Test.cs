using System.ComponentModel;
using System.Globalization;
using System.Xml.Linq;
using Nuke.Common;
using Nuke.Common.IO;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    private const string TestDataVariable = "FLOWKIN_TEST_DATA",
        AcceptVariable = "FLOWKIN_ACCEPT";

    [Description($"Run the tests. With {TestDataVariable} set to the real data's folder, a skipped test fails.")]
    public Target Test =>
        target =>
            target
                .DependsOn(Compile)
                .Executes(() => RunTests(SolutionFile, "Suite!=Full&Suite!=Thorough&Suite!=Slurm"));

    [Description("Run the long tests: the whole paper, the real examples and a small calibration study.")]
    public Target TestFull =>
        target => target.DependsOn(Compile).After(Test).Executes(() => RunTests(StageTests, "Suite=Full"));

    [Description(
        "Run the tests that repeat whole runs: twenty kills, random edits, other seeds, and millions of cells."
    )]
    public Target TestThorough =>
        target => target.DependsOn(Compile).After(TestFull).Executes(() => RunTests(SolutionFile, "Suite=Thorough"));

    [Description("Run the tests that need a Slurm cluster. .ci/slurm starts one around a command.")]
    public Target TestSlurm =>
        target => target.DependsOn(Compile).After(TestThorough).Executes(() => RunTests(StageTests, "Suite=Slurm"));

    [Description(
        "Rewrite the snapshots and the generated docs, and add new names to tests/Released. "
            + "Review the diff before you commit it."
    )]
    public Target Accept =>
        target =>
            target
                .DependsOn(Compile)
                .Before(Test, TestFull)
                .Executes(() =>
                {
                    Environment.SetEnvironmentVariable(AcceptVariable, "1");
                    RunTests(SolutionFile, "(Snapshot|ReferenceTests|ReleasedName|ReleasedCommand)&Suite!=Thorough");
                    Environment.SetEnvironmentVariable(AcceptVariable, null);
                });

    private static AbsolutePath StageTests => RootDirectory / "tests" / "FlowKin.Stages.Tests";

    private void RunTests(AbsolutePath project, string filter)
    {
        var hasRealData = AnchorTestData();

        // The tests start many short runs, which would otherwise spend a quarter of their time in unoptimised code.
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountingDelayMs", "0");
        Environment.SetEnvironmentVariable("DOTNET_TieredPGO", "0");
        var results = (TemporaryDirectory / "test-results").CreateOrCleanDirectory();
        var finished = sdk.TryRun(
            "test",
            project,
            "--no-build",
            "-p:Configuration=Release",
            "--filter",
            filter,
            "--logger",
            "trx",
            "--results-directory",
            results
        );
        var counts = TestCounts.Read(results);
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountingDelayMs", null);
        Environment.SetEnvironmentVariable("DOTNET_TieredPGO", null);
        Console.Out.WriteLine(counts);
        var problem = counts switch
        {
            { Failed: > 0 } => "some tests failed",
            _ when !finished => "the test run did not finish",
            { Passed: 0 } => "no test ran",
            { Skipped: > 0 } when hasRealData => $"no test may be skipped while {TestDataVariable} is set",
            _ => null,
        };
        if (problem is not null)
        {
            throw BuildStoppedException.Failure(problem);
        }
    }

    // Each test project runs in its own output folder, where a relative path would lead elsewhere.
    private static bool AnchorTestData()
    {
        if (Environment.GetEnvironmentVariable(TestDataVariable) is not { Length: > 0 } given)
        {
            return false;
        }

        var folder = Path.GetFullPath(given);
        if (!Directory.Exists(folder))
        {
            throw BuildStoppedException.BadInput(
                $"{TestDataVariable}={given}: no such folder; "
                    + "name the real data's folder, or unset it to skip those tests"
            );
        }

        Environment.SetEnvironmentVariable(TestDataVariable, folder);
        return true;
    }
}

/// <summary>The outcomes of all test projects together.</summary>
internal sealed record TestCounts(int Passed, int Failed, int Skipped)
{
    private static readonly XNamespace Trx = "http://microsoft.com/schemas/VisualStudio/TeamTest/2010";

    // Results are counted one by one, as a TRX file's own totals leave skipped tests out.
    public static TestCounts Read(string folder)
    {
        var outcomes = Directory
            .EnumerateFiles(folder, "*.trx")
            .SelectMany(file => XDocument.Load(file).Descendants(Trx + "UnitTestResult"))
            .Select(result => (string?)result.Attribute("outcome"))
            .ToList();
        var passed = outcomes.Count(outcome => outcome == "Passed");
        var skipped = outcomes.Count(outcome => outcome == "NotExecuted");
        return new TestCounts(passed, outcomes.Count - passed - skipped, skipped);
    }

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Passed} passed, {Failed} failed, {Skipped} skipped");
}
