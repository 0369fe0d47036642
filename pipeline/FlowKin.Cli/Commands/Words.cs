using System.CommandLine;
using System.CommandLine.Parsing;
using FlowKin.Configuration;

namespace FlowKin.Cli.Commands;

/// <summary>Reads a command line, and words its mistakes, for both flowkin and build.sh.</summary>
internal static class Words
{
    // A file's name may start with @.
    public static ParseResult Parse(Command root, IReadOnlyList<string> words) =>
        root.Parse(words, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });

    /// <param name="usage">The command whose --help would set the user right.</param>
    public static string? MistakeIn(ParseResult given, string usage) =>
        (StrayOption(given), given.UnmatchedTokens, given.Errors) switch
        {
            ({ } option, _, _) => Unknown(
                "option",
                option.Split('=')[0],
                given.CommandResult.Command.Options.Select(known => known.Name).Union(["--help"])
            ),
            (_, [var word, ..], _) => $"{word}: one argument too many; see {usage} --help",
            (_, _, [{ SymbolResult: OptionResult { Tokens.Count: 0, Option: { HelpName: not null } bare } }, ..]) =>
                $"{bare.Name}: the value is missing; expected {bare.Name} {bare.HelpName}",
            (_, _, [{ SymbolResult: OptionResult { IdentifierTokenCount: > 1, Option: var repeated } }, ..]) =>
                $"{repeated.Name}: given twice; keep one",
            (_, _, [{ SymbolResult: ArgumentResult { Parent: CommandResult, Argument: var absent } }, ..]) =>
                $"{absent.Name} is missing; see {usage} --help",
            (_, _, [var first, ..]) => first.Message,
            _ => null,
        };

    public static string Unknown(string kind, string word, IEnumerable<string> allowed) =>
        $"{word}: unknown {kind}{Spelling.Suggestion(word, allowed)}; expected one of {string.Join(", ", allowed)}";

    // The parser would take a mistyped option for a file's name.
    private static string? StrayOption(ParseResult given) =>
        given
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token =>
                token is { Type: TokenType.Argument, Value: ['-', var next, ..] }
                && (next == '-' || char.IsLetter(next))
            )
            ?.Value;
}
