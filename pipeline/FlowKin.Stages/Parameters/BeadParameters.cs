using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Cytometry;

namespace FlowKin.Stages.Parameters;

internal sealed record BeadParameters
{
    [Description("In the data folder.")]
    public required string File { get; init; }

    [Description("The maker's value for each peak, in rising order, with 0 for a blank.")]
    [MinLength(1)]
    public required IReadOnlyList<double> Values { get; init; }

    [Description("Peak medians fitted in log space; or, as in the paper, a straight line through the means of a Gaussian mixture.")]
    public BeadMethod Method { get; init; } = BeadMethod.LogMedians;
}
