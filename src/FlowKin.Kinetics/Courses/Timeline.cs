namespace FlowKin.Kinetics.Courses;

/// <summary>
/// What one sample's cells have lived through since time 0, in cycles. The three stretches follow in turn.
/// </summary>
/// <param name="Waiting">Until the treatment took effect. For an untreated sample, all of the time.</param>
/// <param name="Treated">While it had effect.</param>
/// <param name="Recovering">Since a wash-out ended that.</param>
internal readonly record struct Timeline(double Waiting, double Treated, double Recovering)
{
    public double Total => Waiting + Treated + Recovering;

    /// <param name="hour">When the sample was read.</param>
    /// <param name="washout">
    /// When its treatment ended, in hours. 0 if it never began, and null if it never ended.
    /// </param>
    public static Timeline Of(double hour, double? washout, Delays delays, double cycleHours)
    {
        var now = Math.Max(hour, 0);
        var start = washout == 0 ? now : Math.Min(delays.OfTreatment, now);
        var end = Math.Clamp((washout + delays.OfWashout) ?? now, start, now);
        return end > start
            ? new Timeline(start / cycleHours, (end - start) / cycleHours, (now - end) / cycleHours)
            : new Timeline(Waiting: now / cycleHours, Treated: 0, Recovering: 0);
    }
}

/// <summary>In hours: how long a treatment takes to have effect, and how long a wash-out takes to end it.</summary>
internal readonly record struct Delays(double OfTreatment, double OfWashout);

/// <summary>When a sample was read, and when its treatment ended, in hours since time 0.</summary>
/// <param name="Washout">0 if the treatment never began, and null if it never ended.</param>
internal readonly record struct History(double Hour, double? Washout = null)
{
    public bool IsRecovering => Washout > 0 && Washout < Hour;

    public double HoursOfRecovery => IsRecovering ? Hour - Washout!.Value : 0;

    public bool IsUnderTreatment => Washout != 0 && !IsRecovering;
}
