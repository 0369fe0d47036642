namespace FlowKin.Reporting.Drawing;

/// <summary>Chooses round values whose labels do not collide.</summary>
internal static class Ticks
{
    private const double Slack = 1e-9;

    /// <param name="length">Of the axis, in pixels.</param>
    /// <param name="room">The pixels that a label needs along the axis.</param>
    public static Tick[] For(ValueRange range, double length, Func<Label, double> room)
    {
        var spacing = new Spacing(PixelsPerUnit: length / (range.End - range.Start), room);
        if (range.Scale != Scale.Linear)
        {
            Tick[] major = DecadeCandidates(range, spacing).First(spacing.Fits);
            if (major.Length >= 2)
            {
                int[] mantissas = spacing.PixelsPerUnit > 30 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1];
                IEnumerable<Tick> minor = Multiples(range, stride: 1, mantissas);
                return [.. major, .. minor.Select(tick => tick with { Label = default })];
            }
        }

        // Round steps grow by up to 2.5 times, so asking for five leaves at least two.
        int mostSteps = Math.Clamp((int)(length / 28), 5, 8);
        IEnumerable<double> steps = RoundSteps(smallest: (range.Maximum - range.Minimum) / mostSteps);
        return steps.Select(step => Even(range, step)).FirstOrDefault(spacing.Fits) ?? [];
    }

    /// <summary>Ways to label a log or asinh axis, from the finest to the coarsest.</summary>
    private static IEnumerable<Tick[]> DecadeCandidates(ValueRange range, Spacing spacing)
    {
        if (Labelled(range, spacing, stride: 1, mantissas: [1]).Length < 3)
        {
            yield return Labelled(range, spacing, stride: 1, mantissas: [1, 2, 5]);
            yield return Labelled(range, spacing, stride: 1, mantissas: [1, 3]);
        }

        for (int stride = 1; stride <= 700; stride++)
        {
            yield return Labelled(range, spacing, stride, mantissas: [1]);
        }
    }

    private static Tick[] Labelled(ValueRange range, Spacing spacing, int stride, int[] mantissas)
    {
        IEnumerable<Tick> ticks = Multiples(range, stride, mantissas);
        if (range.Scale.Shows(0) && range.Start <= 0 && range.End >= 0)
        {
            // Near zero an asinh axis crowds its decades together, and zero's own label wins.
            var zero = new Tick(Position: 0, "0");
            ticks = ticks.Where(tick => spacing.AreApart(zero, tick)).Append(zero);
        }

        return [.. ticks.OrderBy(tick => tick.Position)];
    }

    private static IEnumerable<double> RoundSteps(double smallest)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(smallest)));
        double[] mantissas = [1, 2, 5, 10, 20, 50, 100];
        return mantissas.Select(mantissa => mantissa * decade).Where(step => double.IsNormal(step) && step >= smallest);
    }

    private static Tick[] Even(ValueRange range, double step)
    {
        double first = Math.Ceiling((range.Minimum / step) - Slack);
        double last = Math.Floor((range.Maximum / step) + Slack);
        int count = (int)(last - first) + 1;
        IEnumerable<double> values = Enumerable.Range(0, count).Select(i => (first + i) * step);
        return
        [
            .. values.Select(value => new Tick(range.Scale.Position(value), Numerals.Significant(value, digits: 12))),
        ];
    }

    /// <summary>The values ±m·10ⁿ in the range, for every <paramref name="stride"/>-th n.</summary>
    private static IEnumerable<Tick> Multiples(ValueRange range, int stride, int[] mantissas)
    {
        double smallest = SmallestMagnitude(range);
        double largest = Math.Max(Math.Abs(range.Minimum), Math.Abs(range.Maximum));
        bool asPowersOfTen = mantissas.Length == 1 && (smallest < 0.001 || largest >= 1000);
        int[] signedMantissas = [.. mantissas.SelectMany(mantissa => new[] { -mantissa, mantissa })];

        int lastExponent = Decade(largest);
        for (int exponent = Decade(smallest); exponent <= lastExponent; exponent++)
        {
            if (exponent % stride != 0)
            {
                continue;
            }

            foreach (int mantissa in signedMantissas)
            {
                double value = mantissa * Math.Pow(10, exponent);
                double position = range.Scale.Position(value);
                bool isInRange = position >= range.Start - Slack && position <= range.End + Slack;
                if (isInRange && Math.Abs(value) >= smallest * (1 - Slack))
                {
                    Label sign = mantissa < 0 ? "−" : "";
                    Label label = asPowersOfTen ? sign + Numerals.PowerOfTen(exponent) : Numerals.Significant(value);
                    yield return new Tick(position, label);
                }
            }
        }
    }

    private static double SmallestMagnitude(ValueRange range)
    {
        if (range.Scale == Scale.Log || range.Start > 0)
        {
            return range.Minimum;
        }

        // Within a third of a decade of zero, an asinh axis that reaches zero is all but linear.
        return range.Scale.Value(0.3);
    }

    private static int Decade(double value) => (int)Math.Clamp(Math.Floor(Math.Log10(value)), -308, 308);

    /// <summary>Tells whether labels would collide.</summary>
    private sealed record Spacing(double PixelsPerUnit, Func<Label, double> Room)
    {
        public bool AreApart(Tick first, Tick second)
        {
            double distance = Math.Abs(first.Position - second.Position) * PixelsPerUnit;
            return distance >= (Room(first.Label) + Room(second.Label)) / 2;
        }

        public bool Fits(Tick[] ticks) => ticks.Zip(ticks.Skip(1), AreApart).All(apart => apart);
    }
}

/// <summary>A tick at a position of the scale. A minor one has no label.</summary>
internal readonly record struct Tick(double Position, Label Label);
