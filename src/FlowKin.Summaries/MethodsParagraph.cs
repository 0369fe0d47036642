using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Models;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>What was done, for a manuscript.</summary>
internal sealed class MethodsParagraph
{
    /// <summary>In nats a cell. No smaller error of the likelihood is claimed.</summary>
    private const double LeastStatedError = 1e-6;

    private readonly Summary _summary;
    private readonly Provenance _provenance;
    private readonly ConditionSummary[] _conditions;

    /// <summary>Of those that were chosen, the one with the most parameters.</summary>
    private readonly GeneModel _gene;

    private MethodsParagraph(Summary summary, Provenance provenance)
    {
        _summary = summary;
        _provenance = provenance;
        _conditions = [.. summary.Conditions.Values];
        var hasDarkCells = summary.Model.DarkCells == DarkCellsSetting.Fitted;

        // The gene is only asked for its description and parameters, which no fixed variation's value changes.
        double? variation = summary.Model.FitsVariation() ? null : 0;
        var differences = new Differences(summary.Model.Size, variation, hasDarkCells);
        var culture = Culture.Any with { Differences = differences };
        var chosen = _conditions.Select(condition => condition.Gene).OfType<string>().Distinct();
        var named = Genes.Fittable.FirstOrDefault(gene => gene.Name == summary.Model.Gene) ?? Genes.Default;
        var genes = chosen.DefaultIfEmpty(named.Name).Select(name => Genes.Of(name, culture));
        _gene = genes.MaxBy(gene => gene.Parameters.Count)!;
    }

    public static string Of(Summary summary, Provenance provenance) =>
        string.Join(' ', new MethodsParagraph(summary, provenance).Sentences());

    private IEnumerable<string> Sentences()
    {
        yield return Software();
        yield return Gating();
        yield return Calibration();
        yield return Model();
        if (_summary.Model.Gene == ModelSummary.AutoGene)
        {
            yield return ChoiceOfGene();
        }

        yield return Background();
        if (_conditions.Length > 1)
        {
            yield return Beta();
        }

        if (_conditions.Any(condition => condition.IsCourse()))
        {
            yield return Courses();
        }

        yield return LastingDifferences();
        if (_gene.Switches)
        {
            yield return "Switching was called needed only where no rival that never switches "
                + $"came within a deviance of {Margins.BetweenModels}, in units of the misfit; "
                + "elsewhere only what all fitting models share is reported.";
        }

        yield return Strays();
        yield return Likelihood();
        yield return Priors();
        yield return Sampling();
        if (_summary.ReplicateSpread.Count > 0)
        {
            yield return "Replicates were gated one by one and pooled at one brightness. "
                + "The SD of each quantity's logarithm between them was fitted, "
                + "shared among the conditions, and added to every interval.";
        }

        if (_summary.DoseResponses.Any(response => response.Ec50 is not null))
        {
            yield return "Hill curves were fitted to ln mean production, "
                + "with each dose's own error and a fitted scatter.";
        }

        yield return "Estimates are medians with 90% credible intervals. "
            + "Where a much wider prior moved a quantity, only its bound is reported.";
    }

    private string Software()
    {
        var data = _summary.Synthetic ? "Synthetic flow-cytometry data" : "Flow-cytometry data";
        return $"{data} were analysed with FlowKin {_provenance.Version} (seed {Given("seed")}), "
            + "which follows Pessoa et al. (arXiv:2506.09374).";
    }

    private string Gating()
    {
        bool RemovedAny(string gate) =>
            _summary.Control?.Rejected.GetValueOrDefault(gate) > 0
            || _conditions.Any(condition => condition.Rejected[gate] > 0);

        static string InWords(string gate) =>
            gate.StartsWith(CleaningRecord.OwnGatePrefix, StringComparison.Ordinal) ? gate : gate.Replace('-', ' ');

        var gates = _conditions[0].Rejected.Keys.Where(RemovedAny).Select(InWords).ToArray();
        var named = gates.Length > 0 ? $" ({string.Join(", ", gates)})" : "";
        var fewest = _conditions.Min(condition => condition.Kept);
        var most = _conditions.Max(condition => condition.Kept);
        var kept = most > fewest ? $"{Fixed(fewest, 0)} to {Fixed(most, 0)}" : Fixed(fewest, 0);
        return $"Gating{named} left {kept} cells in each condition.";
    }

    private string Calibration()
    {
        if (_summary.Xi is not { } xi)
        {
            return "Fluorescence was left in instrument units.";
        }

        var source = Given("experiment.beads.file").Length > 0 ? ", from calibration beads" : "";
        var error = Percent(_summary.XiError ?? 0);
        return $"The signal per fluorophore was {Number(xi)}{source}, with a standard error of {error}.";
    }

    private string Model()
    {
        var protein = _summary.Model.HalfLife is { } halfLife
            ? $"a protein of half-life {Number(halfLife)} h"
            : "a stable protein";
        var steady = _conditions.Any(condition => condition.IsCourse())
            ? "at steady state before any treatment"
            : "at steady state";
        if (_summary.Model.Size == Sizing.Scatter)
        {
            return $"{_gene.Description} was fitted to each cell's signal over its size, "
                + $"as a regression on scatter gave it, with {protein} {steady}.";
        }

        if (_conditions.All(condition => condition.Likelihood == LikelihoodChoice.Exact))
        {
            return $"{_gene.Description} was fitted to each cell's signal, with {protein} {steady}.";
        }

        return $"{_gene.Description} was fitted, with {protein}, Gamma-distributed cycle times, "
            + $"{Given("model.division")} division and {Given("model.sampling")} sampling {steady}.";
    }

    private string ChoiceOfGene()
    {
        var fitted = _summary.Conditions.Where(condition => condition.Value.Gene is not null);
        var byGene = fitted.GroupBy(condition => condition.Value.Gene, condition => condition.Key);
        var choices = byGene.Select(names => $"{names.Key} for {Listed([.. names])}").DefaultIfEmpty("none");
        return $"The simplest gene that the data allowed was chosen for each condition: {string.Join("; ", choices)}.";
    }

    private string Background()
    {
        var hasControl = _summary.Control is not null;
        string[] fitted = [.. _summary.Conditions.Keys.Where(name => _summary.Conditions[name].BackgroundIsFitted)];
        var where = fitted.Length == 0 || fitted.Length == _conditions.Length ? "" : $" in {Listed(fitted)}";
        var treatment = (hasControl, AnyFitted: fitted.Length > 0) switch
        {
            _ when _summary.Model.Background == BackgroundSetting.None => "counted as signal",
            (true, false) => "learned from the control",
            (true, true) => $"learned from the control, and multiplied by a fitted factor{where}",
            (false, false) => "counted as signal",
            _ when where.Length == 0 => "fitted as a shifted lognormal, for want of a control",
            _ => $"fitted as a shifted lognormal{where}, for want of a control, and elsewhere counted as signal",
        };
        return $"Autofluorescence was {treatment}.";
    }

    private string Courses()
    {
        var step =
            "In each time course, some rates took new values after a fitted delay, "
            + "with a lognormal spread between cells, and each sample had its own brightness.";
        var washout = _conditions.Any(condition => condition.HasWashouts())
            ? " A wash-out restored the old rates after a second fitted delay, and untreated samples kept them."
            : "";
        var law = _conditions.Any(condition => condition.Likelihood == LikelihoodChoice.Flow)
            ? "The distribution at each time came from a flow with time as an input."
            : "The distribution at each time was the exact law of the protein's concentration, "
                + "from its Laplace transform.";
        return $"{step}{washout} {law}";
    }

    private string Beta() =>
        _summary.SharedBeta switch
        {
            { Shared: true } when _summary.Model.Beta == BetaSetting.Shared =>
                "Conditions that needed switching were given one production rate.",
            { Shared: true } =>
                "Each condition was fitted by itself. Those that needed switching agreed on their production rate, "
                    + "and their likelihoods for it were multiplied.",
            _ => "Each condition had its own production rate.",
        };

    private string LastingDifferences()
    {
        var darkCells = _summary.Model.DarkCells switch
        {
            DarkCellsSetting.Fitted => ", and a fitted share of them was dark",
            DarkCellsSetting.Auto when _conditions.Any(condition => condition.BackgroundIsFitted) =>
                ", and where the background was fitted so was a share of dark cells",
            _ => "",
        };
        var given = Given("model.variation");
        if (given == ModelSummary.NoVariation)
        {
            return $"Cells had no lasting differences{darkCells}.";
        }

        var variation = _summary.Model.FitsVariation() ? "fitted" : $"fixed at {given}";
        return "Cells differed by a lasting generalised-Gamma factor, "
            + $"whose coefficient of variation was {variation}{darkCells}.";
    }

    private string Strays()
    {
        if (Given("experiment.strays") == "0")
        {
            return "No events were set aside as strays.";
        }

        var most = _conditions.Max(condition => condition.DimStrays + condition.BrightStrays);
        return $"A uniform component took up stray events, at most {Percent(most)} of a sample.";
    }

    private string Likelihood()
    {
        static string Described(LikelihoodChoice choice) =>
            choice == LikelihoodChoice.Exact
                ? "the model's exact law, evaluated numerically"
                : "a normalizing flow trained on simulations";

        var choices = _conditions.Select(condition => condition.Likelihood ?? _summary.Model.Likelihood);
        var kind = string.Join(", or ", choices.Select(Described).Distinct());
        var largestError = _conditions.Max(condition =>
            condition.FlowError + condition.FlowErrorNoise + condition.LawError
        );
        var error = Scientific(Math.Max(largestError, LeastStatedError));
        var betweenSamples = _conditions.Any(condition => condition.IsCourse())
            ? " within and between a course's samples"
            : "";
        var widening = Number(_conditions.Max(condition => condition.Widening.Factor));
        return $"The likelihood was {kind}, whose error at the posterior was at most {error} nats a cell. "
            + $"The log-likelihood was divided by up to {widening}, "
            + $"to allow for misfit{betweenSamples}, that error, the finite control "
            + "and the shape of any lasting differences.";
    }

    private string Priors()
    {
        if (Given("abc.role") == "prior")
        {
            return "The priors were normal in the logarithms, from a preliminary ABC fit.";
        }

        var reported = _gene.Parameters.Where(parameter => _gene.PlaceOf(parameter.ReportedAs) >= 0);
        var priors = string.Join(", ", reported.Select(Prior));
        var units = _gene.Switches ? ", with switching rates per cell cycle" : "";
        return $"The priors were {priors}{units}.";
    }

    private string Prior(ModelParameter parameter)
    {
        var quantity = _gene.Derived[_gene.PlaceOf(parameter.ReportedAs)];
        var symbol = quantity.Symbol?.Replace("_", "", StringComparison.Ordinal) ?? quantity.Title;
        var mean = Given($"prior.{parameter.Name}.log_mean");
        var sd = Given($"prior.{parameter.Name}.log_sd");
        return sd.Length > 0 ? $"ln {symbol} ~ N({mean}, SD {sd})" : $"flat in ln {symbol}";
    }

    private string Sampling()
    {
        // Where nothing is reported, the quantity that converged worst stands for all.
        var estimates = _summary.Parameters.Values;
        var worst = estimates.MaxBy(estimate => estimate.Rhat)!;
        var reported = estimates
            .Where(estimate => estimate.Identified || estimate.HasBound())
            .DefaultIfEmpty(worst)
            .ToArray();

        var rhat = RoundedUp(reported.Max(estimate => estimate.Rhat));
        var ess = Fixed(Math.Floor(reported.Min(estimate => Math.Min(estimate.Ess, estimate.TailEss))), 0);
        var computed = _conditions.Where(condition => condition.Failure is null).DefaultIfEmpty(_conditions[0]);
        var distance = RoundedUp(computed.Max(condition => condition.Ks));
        return $"Sampling used {Given("mcmc.chains")} Metropolis–Hastings chains of {Given("mcmc.samples")} draws. "
            + $"For what is reported they gave R-hat ≤ {rhat} and bulk and tail ESS ≥ {ess}, "
            + "and simulations from the posterior lay "
            + $"within a Kolmogorov–Smirnov distance of {distance} of the data.";
    }

    /// <summary>To three decimals, so that it still holds as an upper limit.</summary>
    private static string RoundedUp(double value) => Fixed(Math.Ceiling(1000 * value) / 1000, 3);

    private string Given(string key) => _provenance.Parameters.GetValueOrDefault(key, "");
}
