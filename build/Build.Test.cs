using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.IO;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    private const string TestDataVariable = "FLOWKIN_TEST_DATA";

    [Description($"Run every test. With {TestDataVariable} set to the real data's folder, a skipped test fails.")]
    public Target Test => target => target
        .DependsOn(Compile)
        .Executes(RunTests);

    private void RunTests()
    {
        var hasRealData = AnchorTestData();
        var results = (TemporaryDirectory / "test-results").CreateOrCleanDirectory();
        var finished = sdk.TryRun("test", SolutionFile, "--no-build", "-p:Configuration=Release", "--logger", "trx", "--results-directory", results);
        var counts = TestCounts.Read(results);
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
            throw BuildStoppedException.BadInput($"{TestDataVariable}={given}: no such folder; name the real data's folder, or unset it to skip those tests");
        }

        Environment.SetEnvironmentVariable(TestDataVariable, folder);
        return true;
    }
}
