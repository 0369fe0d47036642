using System.CommandLine;

namespace FlowKin.Cli.Commands;

/// <summary>One of flowkin's commands. It reports a fault by throwing, and <see cref="Failure"/> words it.</summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines, the simplest first.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    public abstract void Execute(ParseResult given, Terminal terminal);
}
