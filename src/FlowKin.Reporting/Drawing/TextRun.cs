namespace FlowKin.Reporting.Drawing;

/// <summary>Text of one size, set <paramref name="Drop"/> pixels below the baseline.</summary>
internal readonly record struct TextRun(string Text, double Size, double Drop)
{
    private const double ScriptSize = 0.75;

    /// <summary>Splits one line of <see cref="Label.Encoded"/> text.</summary>
    public static IEnumerable<TextRun> Split(string line, double size)
    {
        foreach (string part in line.Replace(Label.Brace, '{').Split(Label.Level))
        {
            int script = part.AsSpan().IndexOfAny(Label.Lowered, Label.Raised);
            string level = script < 0 ? part : part[..script];
            if (level.Length > 0)
            {
                yield return new(level, size, 0);
            }

            if (script >= 0)
            {
                yield return new(
                    part[(script + 1)..],
                    size * ScriptSize,
                    size * (part[script] == Label.Lowered ? 0.2 : -0.38)
                );
            }
        }
    }
}
