namespace FlowKin.Reporting.Experiment;

/// <param name="Fit">Null when calibration failed.</param>
public sealed record BeadSample(string Name, FluorescenceAxis Axis, IReadOnlyList<double> Events, IReadOnlyList<BeadPeak> Peaks, BeadLine? Fit);
