using System.Globalization;
using System.Text;

namespace FlowKin.Cytometry;

/// <summary>
/// macOS stores é in a file's name as e and an accent, while people type it as one character. The runtime's own
/// normalisation needs ICU, which FlowKin runs without.
/// </summary>
internal static class Accents
{
    private static readonly Lazy<Dictionary<(char Letter, char Mark), char>> Compositions = new(ReadCompositions);

    /// <summary>With each letter and its marks as one character, wherever Unicode has one.</summary>
    public static string Composed(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var composed = new StringBuilder();
        foreach (var next in text)
        {
            if (composed.Length > 0 && Joined(composed[^1], next) is { } joined)
            {
                composed[^1] = joined;
            }
            else
            {
                composed.Append(next);
            }
        }

        return composed.ToString();
    }

    /// <summary>The path itself, unless only one with its accents in the other form exists.</summary>
    public static string PathAsStored(string fullPath)
    {
        if (Ascii.IsValid(fullPath) || Path.Exists(fullPath) || Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }

        var folder = PathAsStored(parent);
        var name = Composed(Path.GetFileName(fullPath));
        var entries = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            : [];
        return entries.FirstOrDefault(entry => Composed(Path.GetFileName(entry)) == name) ?? fullPath;
    }

    private static char? Joined(char letter, char mark)
    {
        // Korean syllables are numbered by their consonant, their vowel and any final consonant.
        const char FirstSyllable = '\uAC00';
        const int Vowels = 21;
        const int Endings = 28;
        return (letter, mark) switch
        {
            (>= '\u1100' and <= '\u1112', >= '\u1161' and <= '\u1175') => (char)(
                FirstSyllable + ((((letter - '\u1100') * Vowels) + mark - '\u1161') * Endings)
            ),
            (>= FirstSyllable and <= '\uD7A3', >= '\u11A8' and <= '\u11C2')
                when (letter - FirstSyllable) % Endings == 0 => (char)(letter + mark - '\u11A7'),
            _ => Compositions.Value.TryGetValue((letter, mark), out var joined) ? joined : null,
        };
    }

    private static Dictionary<(char, char), char> ReadCompositions()
    {
        using var reader = new StreamReader(typeof(Accents).Assembly.GetManifestResourceStream("Compositions.txt")!);
        var compositions = new Dictionary<(char, char), char>();
        foreach (var line in reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1))
        {
            var codes = Array.ConvertAll(line.Split(' '), code =>
                (char)int.Parse(code, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            );
            compositions[(codes[0], codes[1])] = codes[2];
        }

        return compositions;
    }
}
