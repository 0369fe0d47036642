namespace FlowKin.Reporting;

/// <summary>One row of a series' data. <see cref="FigureData"/> says what the columns hold.</summary>
internal readonly record struct Datum(double X, double Y, double Low = double.NaN, double High = double.NaN, double Z = double.NaN);
