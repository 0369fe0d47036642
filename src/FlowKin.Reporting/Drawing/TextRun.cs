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
            int scriptMark = part.AsSpan().IndexOfAny(Label.Lowered, Label.Raised);
            string onBaseline = scriptMark < 0 ? part : part[..scriptMark];
            if (onBaseline.Length > 0)
            {
                yield return new TextRun(onBaseline, size, Drop: 0);
            }

            if (scriptMark >= 0)
            {
                double dropInEms = part[scriptMark] == Label.Lowered ? 0.2 : -0.38;
                yield return new TextRun(part[(scriptMark + 1)..], Size: size * ScriptSize, Drop: size * dropInEms);
            }
        }
    }
}
