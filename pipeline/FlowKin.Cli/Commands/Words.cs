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
    public static string? MistakeIn(ParseResult given, string usage)
    {
        if (StrayOption(given) is { } stray)
        {
            var knownOptions = given.CommandResult.Command.Options.Select(option => option.Name).Union(["--help"]);
            return Unknown("option", stray.Split('=')[0], knownOptions);
        }

        if (given.UnmatchedTokens.Count > 0)
        {
            return $"{given.UnmatchedTokens[0]}: one argument too many; see {usage} --help";
        }

        return given.Errors.Count > 0 ? Describe(given.Errors[0], usage) : null;
    }

    public static string Unknown(string kind, string word, IEnumerable<string> allowed) =>
        $"{word}: unknown {kind}{Spelling.Suggestion(word, allowed)}; expected one of {string.Join(", ", allowed)}";

    private static string Describe(ParseError error, string usage) =>
        error.SymbolResult switch
        {
            OptionResult { Tokens.Count: 0, Option: { HelpName: not null } option } =>
                $"{option.Name}: the value is missing; expected {option.Name} {option.HelpName}",
            OptionResult { IdentifierTokenCount: > 1 } repeated => $"{repeated.Option.Name}: given twice; keep one",
            ArgumentResult { Parent: CommandResult } absent => $"{absent.Argument.Name} is missing; see {usage} --help",
            _ => error.Message,
        };

    // The parser would take a mistyped option for a file's name.
    private static string? StrayOption(ParseResult given)
    {
        var beforeDoubleDash = given.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash);
        var arguments = beforeDoubleDash.Where(token => token.Type == TokenType.Argument);
        return arguments.Select(token => token.Value).FirstOrDefault(LooksLikeOption);
    }

    private static bool LooksLikeOption(string word) =>
        word is ['-', var second, ..] && (second == '-' || char.IsLetter(second));
}
