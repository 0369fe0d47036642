using System.Text.RegularExpressions;
using Mono.Cecil;

namespace FlowKin.Engine.Code;

/// <summary>Removes from compiler-made names the parts that depend on unrelated code or on the checkout's path.</summary>
internal static partial class GeneratedNames
{
    [GeneratedRegex(
        @"<>f__AnonymousType\d+(`\d+)?",
        RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: Timeout.Infinite
    )]
    private static partial Regex AnonymousType { get; }

    [GeneratedRegex(">F[0-9A-F]{64}__", RegexOptions.None, matchTimeoutMilliseconds: Timeout.Infinite)]
    private static partial Regex FileLocalPathHash { get; }

    public static string Stabilise(string name, ModuleDefinition module)
    {
        // Anonymous types are numbered across the assembly; their properties identify them just as well.
        var unnumbered = AnonymousType.Replace(name, match =>
            $"{{{string.Join(',', module.GetType(match.Value).Properties.Select(property => property.Name))}}}"
        );
        return FileLocalPathHash.Replace(unnumbered, ">F__");
    }
}
