using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Checks;

/// <param name="PerHour">Whether growth rates were given.</param>
/// <param name="Calibrated">Whether ξ is known.</param>
internal sealed record Units(bool PerHour, bool Calibrated)
{
    public string Time() => PerHour ? "h" : "cycle";

    public string Amount() => Calibrated ? "molecules" : "a.u.";

    public string Of(Quantity quantity) => (quantity.CountsProteins, quantity.IsRate) switch
    {
        (true, true) => $"{Amount()}/{Time()}",
        (true, false) => Amount(),
        (false, true) => $"1/{Time()}",
        _ => "",
    };
}
