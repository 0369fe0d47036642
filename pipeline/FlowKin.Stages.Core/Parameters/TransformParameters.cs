using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Cytometry;

namespace FlowKin.Stages.Parameters;

internal enum TransformKind
{
    None,
    Asinh,
    Log10,
    Ln,
    Logicle,
    LogAxis,
}

internal enum TransformedChannels
{
    Fluorescence,
    All,
}

internal sealed record TransformParameters
{
    [Description(
        "What was applied; log-axis means positions on a logarithmic axis. With none, the values are taken as "
            + "linear however they look."
    )]
    public required TransformKind Kind { get; init; }

    [Description("Whether scatter was transformed too.")]
    public TransformedChannels Channels { get; init; }

    [Description("For asinh, which needs it: the values are asinh(reading/cofactor).")]
    [Range(1e-9, 1e9)]
    public double? Cofactor { get; init; }

    [Description("For logicle and log-axis: the reading at the top of the axis, T.")]
    [Range(1e-9, 1e12)]
    public double Top { get; init; } = 262_144;

    [Description("For logicle and log-axis: the axis's decades, M.")]
    [Range(0.5, 12.0)]
    public double Decades { get; init; } = 4.5;

    [Description("For logicle: the decades that are nearly linear, W.")]
    [Range(0.0, 6.0)]
    public double Width { get; init; } = 0.5;

    [Description("For logicle: further negative decades, A.")]
    [Range(0.0, 6.0)]
    public double Negative { get; init; }

    [Description(
        "For logicle and log-axis, which need it: the value that stands for the top of the axis, such as 1, "
            + "4.5 or 1024."
    )]
    [Range(1e-9, 1e9)]
    public double? Scale { get; init; }

    /// <param name="role">A key of experiment.channels.</param>
    public bool Covers(string role) =>
        Kind == TransformKind.None || Channels == TransformedChannels.All || role == ChannelKeys.Fluorescence;

    public Func<double, double> Inverse() =>
        Kind switch
        {
            TransformKind.Asinh => value => Cofactor!.Value * Math.Sinh(value),
            TransformKind.Log10 => value => Math.Pow(10, value),
            TransformKind.Ln => Math.Exp,
            TransformKind.Logicle => InverseOfLogicle(),
            TransformKind.LogAxis => value => Top * Math.Pow(10, Decades * ((value / Scale!.Value) - 1)),
            _ => value => value,
        };

    private Func<double, double> InverseOfLogicle()
    {
        var readingAt = DisplayScale.Logicle(Top, Width, Decades, Negative);
        return value => readingAt(value / Scale!.Value);
    }
}
