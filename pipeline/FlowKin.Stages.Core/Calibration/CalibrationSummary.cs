using FlowKin.Fitting.Estimates;
using static FlowKin.Stages.Reports.Wording;

namespace FlowKin.Stages.Calibration;

/// <summary>calibration.json. docs/calibration.md defines each field.</summary>
internal sealed record CalibrationSummary(int Format, bool Synthetic, IReadOnlyList<StudyCoverage> Studies)
{
    public Digest ToDigest() => new(
        "Calibration (synthetic data)",
        ["How often the 90% intervals cover the truth, in simulated experiments."],
        ["study", "cells", "data sets", "on average", "at worst", "calibrated"],
        [.. Studies.Select(study => (IReadOnlyList<string>)
        [
            study.Name, Fixed(study.Cells, 0), Fixed(study.Datasets, 0), Percent(study.Coverage),
            study.Quantities.MinBy(own => own.Value.Coverage) is var worst ? $"{Percent(worst.Value.Coverage)} ({worst.Key})" : "", study.Calibrated ? "yes" : "no",
        ])],
        [.. Studies.Where(study => !study.Calibrated).Select(study => $"{study.Name} is not calibrated at {Fixed(study.Cells, 0)} cells: " + (study.Verdict == CoverageVerdict.TooWide
            ? "its intervals are too wide, or its data sets too few to show otherwise."
            : "its intervals are too narrow. With a flow, raise calibration.training.steps and .cells to see whether that is the cause."))]);
}
