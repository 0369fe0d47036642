using System.Text.RegularExpressions;
using Mono.Cecil;

namespace FlowKin.Engine.Code;

/// <summary>
/// Removes from compiler-made names the parts that depend on unrelated code or on the checkout's path.
/// </summary>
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
        var isOrdinary =
            !name.Contains("<>f__", StringComparison.Ordinal) && !name.Contains(">F", StringComparison.Ordinal);
        if (isOrdinary)
        {
            return name;
        }

        // Anonymous types are numbered across the assembly; their properties identify them just as well.
        var unnumbered = AnonymousType.Replace(name, match => ListProperties(module.GetType(match.Value)));
        return FileLocalPathHash.Replace(unnumbered, ">F__");
    }

    private static string ListProperties(TypeDefinition type)
    {
        var names = type.Properties.Select(property => property.Name);
        return "{" + string.Join(',', names) + "}";
    }
}
