using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using static System.FormattableString;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>What was done, for a manuscript.</summary>
internal static class MethodsParagraph
{
    public static string Of(Summary summary, Provenance provenance)
    {
        string Given(string key) => provenance.Parameters.GetValueOrDefault(key, "");
        var differences = new Differences(
            summary.Model.Size,
            summary.Model.FitsVariation() ? null : 0,
            summary.Model.DarkCells == DarkCellsSetting.Fitted
        );
        var gene = Genes.Of(summary.Model.Gene, Culture.Any with { Differences = differences });
        var protein = summary.Model.HalfLife is { } halfLife
            ? $"a protein of half-life {Number(halfLife)} h"
            : "a stable protein";
        var cells =
            summary.Model.Size == Sizing.Scatter
                ? $" to each cell's signal over its size, as a regression on scatter gave it, with {protein} at steady state. "
                : $", with {protein}, Gamma-distributed cycle times, {Given("model.division")} division and {Given("model.sampling")} sampling at steady state. ";
        var conditions = summary.Conditions.Values.ToArray();
        string[] gates =
        [
            .. conditions[0]
                .Rejected.Keys.Where(reason =>
                    summary.Control?.Rejected[reason] > 0 || conditions.Any(own => own.Rejected[reason] > 0)
                )
                .Select(reason => reason.Replace('-', ' ')),
        ];
        var (fewest, most) = (conditions.Min(own => own.Kept), conditions.Max(own => own.Kept));
        Estimate[] claimed =
        [
            .. summary
                .Parameters.Values.Where(own => own.Identified || own.HasBound())
                .DefaultIfEmpty(summary.Parameters.Values.MaxBy(own => own.Rhat)!),
        ];
        string[] sentences =
        [
            $"{(summary.Synthetic ? "Synthetic flow" : "Flow")}-cytometry data were analysed with FlowKin {provenance.Version} (seed {Given("seed")}), which follows Pessoa et al. (arXiv:2506.09374).",
            $"Gating{(gates.Length > 0 ? $" ({string.Join(", ", gates)})" : "")} left {Fixed(fewest, 0)}{(most > fewest ? $" to {Fixed(most, 0)}" : "")} cells in each condition.",
            summary.Xi is not { } xi
                ? "Fluorescence was left in instrument units."
                : $"The signal per fluorophore was {Number(xi)}{(Given("experiment.beads.file").Length > 0 ? ", from calibration beads" : "")}, with a standard error of {Percent(summary.XiError ?? 0)}.",
            $"{gene.Description} was fitted{cells}"
                + (
                    gene.Parameters[0].IsShared
                        ? "Conditions that needed switching shared one production rate, and autofluorescence"
                        : "Autofluorescence"
                )
                + (summary.Control is null ? " was counted as signal." : " was learned from the control."),
            .. conditions.Any(own => own.Samples is not null)
                ?
                [
                    "In each time course, some rates took new values after a fitted delay, with a lognormal spread between cells; each sample had its own brightness, and the likelihood came from a flow with time as an input.",
                ]
                : Array.Empty<string>(),
            (
                Given("model.variation") == ModelSummary.NoVariation
                    ? "Cells had no lasting differences"
                    : $"Cells differed by a lasting generalised-Gamma factor, whose coefficient of variation was {(summary.Model.FitsVariation() ? "fitted" : $"fixed at {Given("model.variation")}")}"
            ) + (differences.HasDarkCells ? ", and a fitted share of them was dark." : "."),
            .. gene.Switches
                ?
                [
                    $"Switching was called needed only where no always-on gene came within a deviance of {Fixed(Comparison.Margin, 0)}, in units of the misfit; elsewhere only what all fitting models share is reported.",
                ]
                : Array.Empty<string>(),
            Given("experiment.strays") == "0"
                ? "No events were set aside as strays."
                : $"A uniform component took up stray events, at most {Percent(conditions.Max(own => own.DimStrays + own.BrightStrays))} of a sample.",
            (
                summary.Model.Likelihood == LikelihoodChoice.Exact
                    ? "The likelihood was the model's exact law, evaluated numerically, "
                    : "The likelihood was a normalizing flow trained on simulations, "
            )
                + Invariant(
                    $"whose error at the posterior was at most {Math.Max(conditions.Max(own => own.FlowError + own.FlowErrorNoise + own.LawError), 1e-6):0.0e0} nats a cell. "
                )
                + $"The log-likelihood was divided by up to {Number(conditions.Max(own => own.Widening.Factor))}, to allow for misfit, that error, the finite control and the shape of any lasting differences.",
            Given("abc.role") == "prior"
                ? "The priors were normal in the logarithms, from a preliminary ABC fit."
                : $"The priors were {Priors(gene, Given)}.",
            $"Sampling used {Given("mcmc.chains")} adaptive Metropolis chains of {Given("mcmc.samples")} draws. For what is reported they gave R-hat ≤ {Fixed(Math.Ceiling(1000 * claimed.Max(own => own.Rhat)) / 1000, 3)} "
                + $"and bulk and tail ESS ≥ {Fixed(Math.Floor(claimed.Min(own => Math.Min(own.Ess, own.TailEss))), 0)}, and simulations from the posterior lay within a Kolmogorov–Smirnov distance of "
                + $"{Fixed(Math.Ceiling(1000 * conditions.Max(own => own.Ks)) / 1000, 3)} of the data.",
            .. summary.ReplicateSpread.Count > 0
                ?
                [
                    "Replicates were gated one by one and pooled at one brightness. The SD of each quantity's logarithm between them was fitted, shared among the conditions, and added to every interval.",
                ]
                : Array.Empty<string>(),
            .. summary.DoseResponses.Any(own => own.Ec50 is not null)
                ? ["Hill curves were fitted to ln mean production, with each dose's own error and a fitted scatter."]
                : Array.Empty<string>(),
            "Estimates are medians with 90% credible intervals. Where a vaguer prior moved a quantity, only its bound is reported.",
        ];
        return string.Join(' ', sentences);
    }

    private static string Priors(GeneModel gene, Func<string, string> given) =>
        string.Join(
            ", ",
            gene.Parameters.Where(parameter => gene.PlaceOf(parameter.ReportedAs) >= 0)
                .Select(parameter =>
                {
                    var quantity = gene.Derived[gene.PlaceOf(parameter.ReportedAs)];
                    var (key, symbol) = (
                        $"prior.{parameter.Name}",
                        quantity.Symbol?.Replace("_", "", StringComparison.Ordinal) ?? quantity.Title
                    );
                    return given($"{key}.log_sd") is { Length: > 0 } sd
                        ? $"ln {symbol} ~ N({given($"{key}.log_mean")}, SD {sd})"
                        : $"flat in ln {symbol}";
                })
        ) + (gene.Switches ? ", with switching rates per cell cycle" : "");
}
