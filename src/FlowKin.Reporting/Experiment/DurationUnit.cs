namespace FlowKin.Reporting.Experiment;

/// <summary>Minutes, hours or days: whichever gives numbers that are easy to read.</summary>
/// <param name="Symbol">As it follows a number, or stands on an axis.</param>
/// <param name="Per">As it follows a rate.</param>
internal sealed record DurationUnit(string Symbol, string Per, double Hours)
{
    public static DurationUnit Minute { get; } = new("min", "a minute", Hours: 1 / 60.0);

    public static DurationUnit Hour { get; } = new("h", "an hour", Hours: 1);

    public static DurationUnit Day { get; } = new("days", "a day", Hours: 24);

    /// <summary>For one duration, or for all the times and rates of a course that lasts so long.</summary>
    public static DurationUnit Fitting(double hours) =>
        Math.Abs(hours) switch
        {
            >= 48 => Day,
            > 0 and < 1 => Minute,
            _ => Hour,
        };

    public double Count(double hours) => hours / Hours;

    public double Rate(double perHour) => perHour * Hours;

    /// <summary>Such as "1.5 h" or "1 day".</summary>
    public string Written(double hours, int digits = 3)
    {
        string count = Numerals.Significant(Count(hours), digits).ToString();
        return this == Day && count == "1" ? "1 day" : $"{count} {Symbol}";
    }

    /// <summary>What the samples with this wash-out were given.</summary>
    public string Pulse(double? washout) =>
        washout switch
        {
            null => "treated from time 0",
            0 => "untreated",
            { } hours => $"treated for {Written(hours)}",
        };
}
