using System.Text.RegularExpressions;

namespace FlowKin.Automation.Tests;

[Collection(nameof(Build))]
public partial class ReleasedCommandTests
{
    [Fact]
    public void No_target_is_lost() => ReleasedList.AssertKept("targets", Usage.Targets.Keys);

    [Fact]
    public async Task No_command_or_flag_is_lost()
    {
        var help = (await Exited.RunAsync("FlowKin.Cli", "--help")).Output;
        List<string> flags =
        [
            .. FlagsIn("build.sh", (await Exited.RunAsync("Build", "--help")).Output),
            .. FlagsIn("flowkin", help),
        ];
        foreach (
            var command in Command()
                .Matches(help.Split("Commands:")[1].Split("Examples:")[0])
                .Select(match => match.Value)
        )
        {
            flags.AddRange(
                FlagsIn($"flowkin {command}", (await Exited.RunAsync("FlowKin.Cli", command, "--help")).Output)
            );
        }

        ReleasedList.AssertKept("flags", flags);
    }

    [Fact]
    public async Task No_exit_code_changes()
    {
        using var folder = new ScratchFolder();
        (string Outcome, string[] Options)[] cases =
        [
            ("success", ["--dry-run", "--out", folder.Root]),
            ("a bad option", ["--no-such-option"]),
            ("a bad parameter", ["--set", "mcmc.samples=-1", "--out", folder.Root]),
            ("any other failure", ["--out", Path.Combine(folder.Write("file", ""), "out")]),
        ];
        List<string> codes = [];
        foreach (var (outcome, options) in cases)
        {
            codes.Add(
                $"flowkin exits {(await Exited.RunAsync("FlowKin.Cli", ["run", Checkout.PathOf("params.yaml"), .. options])).Status} on {outcome}"
            );
            codes.Add($"build.sh exits {(await Exited.RunAsync("Build", options)).Status} on {outcome}");
        }

        ReleasedList.AssertKept("exit-codes", codes);
    }

    private static IEnumerable<string> FlagsIn(string command, string help) =>
        Flag()
            .Matches(help)
            .SelectMany(match =>
                match
                    .Groups["choice"]
                    .Captures.Select(choice => $"{command} {match.Groups["flag"]} {choice}")
                    .Prepend($"{command} {match.Groups["flag"]}")
            );

    [GeneratedRegex(
        @"^  (-h, )?(?<flag>--[a-z-]+)( <?(?<choice>[a-z-]+)(\|(?<choice>[a-z-]+))+)?",
        RegexOptions.Multiline | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Flag();

    [GeneratedRegex("(?<=^  )[a-z]+", RegexOptions.Multiline, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Command();
}
