namespace FlowKin.Reporting.Drawing;

/// <summary>Chooses round values whose labels do not collide.</summary>
internal static class Ticks
{
    /// <param name="length">Of the axis, in pixels.</param>
    /// <param name="room">The pixels that a label needs along the axis.</param>
    public static Tick[] For(ValueRange range, double length, Func<Label, double> room)
    {
        double pixelsPerUnit = length / (range.End - range.Start);
        bool Apart(Tick a, Tick b) =>
            Math.Abs(a.Position - b.Position) * pixelsPerUnit >= (room(a.Label) + room(b.Label)) / 2;
        bool Fit(Tick[] ticks) => ticks.Zip(ticks.Skip(1), Apart).All(apart => apart);

        if (range.Scale != Scale.Linear)
        {
            // Near zero an asinh axis crowds its decades together, and zero's own label wins.
            Tick[] zero = range.Scale.Shows(0) && range.Start <= 0 && range.End >= 0 ? [new Tick(0, "0")] : [];
            Tick[] Labelled(int stride, params int[] mantissas) =>
                [
                    .. Multiples(range, stride, mantissas)
                        .Where(tick => zero.All(origin => Apart(origin, tick)))
                        .Concat(zero)
                        .OrderBy(tick => tick.Position),
                ];

            Tick[][] finer = Labelled(1, 1).Length < 3 ? [Labelled(1, 1, 2, 5), Labelled(1, 1, 3)] : [];
            Tick[] major = finer.Concat(Enumerable.Range(1, 700).Select(stride => Labelled(stride, 1))).First(Fit);
            if (major.Length >= 2)
            {
                int[] minor = pixelsPerUnit > 30 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1];
                return [.. major, .. Multiples(range, 1, minor).Select(tick => tick with { Label = default })];
            }
        }

        // Round steps grow by up to 2.5 times, so asking for five leaves at least two.
        int most = Math.Clamp((int)(length / 28), 5, 8);
        return RoundSteps((range.Maximum - range.Minimum) / most).Select(step => Even(range, step)).FirstOrDefault(Fit)
            ?? [];
    }

    private static IEnumerable<double> RoundSteps(double smallest)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(smallest)));
        double[] mantissas = [1, 2, 5, 10, 20, 50, 100];
        return mantissas.Select(mantissa => mantissa * decade).Where(step => double.IsNormal(step) && step >= smallest);
    }

    private static Tick[] Even(ValueRange range, double step)
    {
        const double Slack = 1e-9;
        double first = Math.Ceiling((range.Minimum / step) - Slack);
        int count = (int)(Math.Floor((range.Maximum / step) + Slack) - first) + 1;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => (first + i) * step)
                .Select(value => new Tick(range.Scale.Position(value), Numerals.Significant(value, 12))),
        ];
    }

    /// <summary>The values ±m·10ⁿ in the range, for every <paramref name="stride"/>-th n.</summary>
    private static IEnumerable<Tick> Multiples(ValueRange range, int stride, int[] mantissas)
    {
        // Within a third of a decade of zero, an asinh axis that reaches zero is all but linear.
        double smallest =
            range.Scale == Scale.Log ? range.Minimum : range.Scale.Value(range.Start > 0 ? range.Start : 0.3);
        double largest = Math.Max(Math.Abs(range.Minimum), Math.Abs(range.Maximum));
        int Decade(double value) => (int)Math.Clamp(Math.Floor(Math.Log10(value)), -308, 308);
        int[] signs = [-1, 1];
        bool powers = mantissas.Length == 1 && (smallest < 0.001 || largest >= 1000);

        return from exponent in Enumerable.Range(Decade(smallest), Math.Max(Decade(largest) - Decade(smallest) + 1, 0))
            where exponent % stride == 0
            from mantissa in mantissas
            from sign in signs
            let value = sign * mantissa * Math.Pow(10, exponent)
            let position = range.Scale.Position(value)
            where
                Math.Abs(value) >= smallest * (1 - 1e-9)
                && position >= range.Start - 1e-9
                && position <= range.End + 1e-9
            select new Tick(
                position,
                powers ? (sign < 0 ? "−" : "") + Numerals.PowerOfTen(exponent) : Numerals.Significant(value)
            );
    }
}

/// <summary>A tick at a position of the scale. A minor one has no label.</summary>
internal readonly record struct Tick(double Position, Label Label);
