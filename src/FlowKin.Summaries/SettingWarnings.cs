using FlowKin.Fitting.Estimates;

namespace FlowKin.Summaries;

// About what the experiment lacks: a calibration or growth rates.
internal static partial class Warnings
{
    public static IEnumerable<Warning> OfSetting(Units units, int conditions)
    {
        if (!units.Calibrated)
        {
            yield return new Warning(
                "uncalibrated",
                "Without beads or xi, molecules cannot be counted: "
                    + "amounts are in instrument units, and counting noise is left out."
            );
        }

        if (!units.PerHour && conditions > 1)
        {
            yield return new Warning(
                "shared-cycle-time",
                "No growth rates were given, so rates are per cell cycle, "
                    + "and all conditions are taken to share one cycle time."
            );
        }
    }
}
