using FlowKin.Inference.Diagnostics;

namespace FlowKin.Fitting.Courses;

/// <summary>The shares of all cells in each state through time, for one length of pulse.</summary>
/// <param name="Washout">As in <see cref="Sample.Washout"/>.</param>
/// <param name="Active">At each hour.</param>
/// <param name="Locked">Null for a gene that cannot lock.</param>
internal sealed record SharePath(double? Washout, double[] Hours, Interval[] Active, Interval[]? Locked);
