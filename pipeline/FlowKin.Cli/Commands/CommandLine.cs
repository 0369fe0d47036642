using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using FlowKin.Engine;

namespace FlowKin.Cli.Commands;

/// <summary>Finds the command that the words name, and runs it.</summary>
internal sealed class CommandLine
{
    private readonly Terminal _terminal;
    private readonly Subcommand[] _commands =
    [
        new InitCommand(),
        new RunCommand(),
        new CalibrateCommand(),
        new InspectCommand(),
        new SimulateCommand(),
        new GraphCommand(),
        new DiffCommand(),
        new VerifyCommand(),
        new GcCommand(),
        new WorkCommand(),
    ];

    private readonly HelpOption _help = new("--help", "-h");
    private readonly VersionOption _version = new();
    private readonly Command _root = new(
        "flowkin",
        "Infer gene-expression kinetics from flow-cytometry snapshots of dividing cells."
    );

    public CommandLine(Terminal terminal)
    {
        _terminal = terminal;
        _root.Add(_help);
        _root.Add(_version);
        foreach (var command in _commands)
        {
            _root.Add(command);
        }
    }

    private static string Version =>
        typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <returns>The exit status.</returns>
    public int Run(IReadOnlyList<string> words)
    {
        try
        {
            Dispatch(Words.Parse(_root, words));
            return 0;
        }
        catch (Exception failure)
        {
            return Failure.Report(failure, _terminal.Error);
        }
    }

    private void Dispatch(ParseResult given)
    {
        if (given.Action is HelpAction)
        {
            ShowHelp(given);
        }
        else if (given.Action == _version.Action)
        {
            _terminal.WriteLine(Version);
        }
        else if (MistakeIn(given) is { } mistake)
        {
            throw new InputException(mistake);
        }
        else
        {
            ((Subcommand)given.CommandResult.Command).Execute(given, _terminal);
        }
    }

    private void ShowHelp(ParseResult given)
    {
        given.Invoke(new InvocationConfiguration { Output = _terminal.Output, Error = _terminal.Error });
        _terminal.WriteLine("Examples:");
        var examples = given.CommandResult.Command is Subcommand subcommand
            ? subcommand.Examples
            : _commands.SelectMany(command => command.Examples.Take(1));
        foreach (var example in examples)
        {
            _terminal.WriteLine($"  {example}");
        }

        _terminal.WriteLine();
        _terminal.WriteLine("Exit status: 0 done, 2 bad input, 1 anything else.");
    }

    private string? MistakeIn(ParseResult given)
    {
        var command = given.CommandResult.Command;
        if (command != _root)
        {
            return Words.MistakeIn(given, $"flowkin {command.Name}");
        }

        var commandNames = _commands.Where(known => !known.Hidden).Select(known => known.Name);
        if (given.UnmatchedTokens.Count == 0)
        {
            return $"a command is missing; expected one of {string.Join(", ", commandNames)}, or --help";
        }

        var word = given.UnmatchedTokens[0];
        return word.StartsWith('-') ? Words.MistakeIn(given, "flowkin") : Words.Unknown("command", word, commandNames);
    }
}

/// <summary>One of flowkin's commands. It reports a fault by throwing, and <see cref="Failure"/> words it.</summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines, the simplest first.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    public abstract void Execute(ParseResult given, Terminal terminal);
}
