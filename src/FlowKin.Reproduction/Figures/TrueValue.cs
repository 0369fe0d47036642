using FlowKin.Reporting;

namespace FlowKin.Reproduction;

/// <summary>Marks the value that synthetic cells were made with.</summary>
internal static class TrueValue
{
    public static ReferenceLine At(double value)
    {
        var line = ReferenceLine.Vertical("true value", value);
        return line with { Colour = Colour.Vermilion };
    }
}
