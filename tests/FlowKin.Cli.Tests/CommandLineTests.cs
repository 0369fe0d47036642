using FlowKin.Cli.Commands;
using static FlowKin.Cli.Tests.InProcess;

namespace FlowKin.Cli.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData("--help", "flowkin run params.yaml")]
    [InlineData("run --help", "flowkin run --set")]
    [InlineData("inspect -h", "flowkin inspect sample.fcs --json")]
    [InlineData("simulate --help", "flowkin simulate --model two-state")]
    public void Help_has_examples(string line, string example)
    {
        var exited = Flowkin(line);

        Assert.Equal((0, ""), (exited.Status, exited.Error));
        Assert.Contains("Usage:", exited.Output, StringComparison.Ordinal);
        Assert.Contains(example, exited.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_example_parses() =>
        Assert.All(new Subcommand[] { new RunCommand(), new InspectCommand(), new SimulateCommand() }, command =>
            Assert.All(command.Examples, example => Assert.Empty(command.Parse(example.Split(' ')[2..]).Errors))
        );

    [Fact]
    public async Task The_program_prints_its_version()
    {
        var exited = await Exited.RunAsync("FlowKin.Cli", "--version");

        Assert.Equal(
            (0, typeof(Terminal).Assembly.GetName().Version!.ToString(3)),
            (exited.Status, exited.Output.Trim())
        );
    }

    [Theory]
    [InlineData("", "a command is missing")]
    [InlineData("rnu", "unknown command (did you mean 'run'?)")]
    [InlineData("--verison", "unknown option (did you mean '--version'?)")]
    [InlineData("run --dryrun", "--dryrun: unknown option (did you mean '--dry-run'?)")]
    [InlineData("run a.yaml --job=2", "--job: unknown option")]
    [InlineData("run a.yaml b.yaml", "b.yaml: one argument too many")]
    [InlineData("run --out", "--out: the value is missing")]
    [InlineData("run --set", "--set: the value is missing")]
    [InlineData("run --jobs 0", "--jobs 0: expected a whole number from 1")]
    [InlineData("run --jobs 1 --jobs 2", "--jobs")]
    [InlineData("run absent.yaml", "absent.yaml")]
    [InlineData("inspect", "FILE is missing")]
    [InlineData("inspect @absent.fcs", "@absent.fcs: There is no such file")]
    [InlineData("inspect -- --absent.fcs", "--absent.fcs: There is no such file")]
    public void A_mistake_exits_2_with_one_line(string line, string cause) => Flowkin(line).AssertRefused(2, cause);
}
