using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Reflection;
using FlowKin.Configuration;
using FlowKin.Engine;

namespace FlowKin.Cli.Commands;

/// <summary>Finds the command that the words name, and runs it.</summary>
internal sealed class CommandLine
{
    private readonly Terminal _terminal;
    private readonly Subcommand[] _commands =
    [
        new InitCommand(), new RunCommand(), new CalibrateCommand(), new InspectCommand(), new SimulateCommand(),
        new GraphCommand(), new DiffCommand(), new VerifyCommand(), new GcCommand(), new WorkCommand(),
    ];

    private readonly HelpOption _help = new("--help", "-h");
    private readonly VersionOption _version = new();
    private readonly Command _root = new("flowkin", "Infer gene-expression kinetics from flow-cytometry snapshots of dividing cells.");

    public CommandLine(Terminal terminal)
    {
        _terminal = terminal;
        _root.Add(_help);
        _root.Add(_version);
        Array.ForEach(_commands, _root.Add);
    }

    private static string Version => typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <returns>The exit status.</returns>
    public int Run(IReadOnlyList<string> words)
    {
        try
        {
            // A file's name may start with @.
            Dispatch(_root.Parse(words, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null }));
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
        foreach (var example in (given.CommandResult.Command as Subcommand)?.Examples ?? _commands.SelectMany(command => command.Examples.Take(1)))
        {
            _terminal.WriteLine($"  {example}");
        }

        _terminal.WriteLine();
        _terminal.WriteLine("Exit status: 0 done, 2 bad input, 1 anything else.");
    }

    private string? MistakeIn(ParseResult given)
    {
        var command = given.CommandResult.Command;
        var commandNames = _commands.Where(known => !known.Hidden).Select(known => known.Name);
        return (StrayOption(given), given.UnmatchedTokens) switch
        {
            (_, [var word, ..]) when command == _root && !word.StartsWith('-') => Unknown("command", word, commandNames),
            ({ } option, _) => Unknown("option", option.Split('=')[0], command.Options.Union([_help]).Select(known => known.Name)),
            (_, [var word, ..]) => $"{word}: one argument too many; see flowkin {command.Name} --help",
            _ when given.Errors is [{ SymbolResult: OptionResult { Tokens.Count: 0, Option: var bare } }, ..] && bare.HelpName is not null =>
                $"{bare.Name}: the value is missing; expected {bare.Name} {bare.HelpName}",
            _ when given.Errors is [{ SymbolResult: ArgumentResult { Parent: CommandResult, Argument: var absent } }, ..] =>
                $"{absent.Name} is missing; see flowkin {command.Name} --help",
            _ when command == _root => $"a command is missing; expected one of {string.Join(", ", commandNames)}, or --help",
            _ => given.Errors is [var first, ..] ? first.Message : null,
        };
    }

    // The parser would take a mistyped option for a file's name.
    private static string? StrayOption(ParseResult given) => given.Tokens
        .TakeWhile(token => token.Type != TokenType.DoubleDash)
        .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', var next, ..] } && (next == '-' || char.IsLetter(next)))?.Value;

    private static string Unknown(string kind, string word, IEnumerable<string> allowed) =>
        $"{word}: unknown {kind}{Spelling.Suggestion(word, allowed)}; expected one of {string.Join(", ", allowed)}";
}

/// <summary>One of flowkin's commands. It reports a fault by throwing, and <see cref="Failure"/> words it.</summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines, the simplest first.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    public abstract void Execute(ParseResult given, Terminal terminal);
}
