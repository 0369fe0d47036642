using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;

namespace FlowKin.Summaries;

/// <summary>
/// What a synthetic course with wash-outs was made with. Rates are those of the median well, and amounts those of a
/// cell of the first sample's mean kept volume.
/// </summary>
/// <param name="Well">Any of its wells.</param>
/// <param name="HasControl">Without one it has no beads either, so its amounts are in instrument units.</param>
/// <param name="Locked">For each sample's kept cells: 1 if it is locked, and else 0.</param>
internal sealed record WashoutTruth(
    WashoutKind Kind,
    StandInWell Well,
    Delays Delays,
    double CycleHours,
    bool HasControl,
    GatedVolumes FirstVolumes,
    IReadOnlyList<double[]> Locked
)
{
    public JudgedWashout Judge(string name, GivenAnswer answer)
    {
        var truths = Truths();
        return new JudgedWashout(
            name,
            Kind,
            HasControl,
            Well.RateSpread,
            Well.SecondStrain,
            LockedShare: Locked.Max(sample => sample.Average()),
            truths,
            StatedVerdict.Of(answer.Verdict),
            answer.Judge(truths)
        );
    }

    /// <summary>Per hour, and NaN for what the true gene lacks.</summary>
    private OrderedDictionary<string, double> Truths()
    {
        var (before, after, _) = Well.Response;
        var amountUnit = FirstVolumes.Kept().Average() * (HasControl ? 1 : Well.Xi);
        var truths = new OrderedDictionary<string, double>();
        foreach (var (name, value) in CourseStudy.Truths(Well.Response, Delays.OfTreatment, CycleHours, amountUnit))
        {
            truths[name] = value;
        }

        truths["washout_delay"] = Delays.OfWashout;
        truths["background_factor"] = Well.BackgroundFactor;
        if (WashoutStudy.Switches(Kind))
        {
            truths[DerivedQuantity.Production.Name] = amountUnit * before.Production / CycleHours;
            truths["leak"] = before.IdleProduction / before.Production;
            truths["lambda_lock"] = before.Locking.FromActive / CycleHours;
            truths[CourseModel.After + "lambda_lock"] = after.Locking.FromSilent / CycleHours;
        }

        foreach (var name in WithoutOneTruth())
        {
            truths.Remove(name);
        }

        return truths;
    }

    /// <summary>A gene that locks has no steady state under treatment, and two strains have two levels.</summary>
    private string[] WithoutOneTruth()
    {
        string[] ofNewSteadyState = [CourseModel.FoldChange, CourseModel.After + DerivedQuantity.MeanProduction];
        return Kind switch
        {
            WashoutKind.Memory => ofNewSteadyState,
            WashoutKind.TwoStrains =>
            [
                .. ofNewSteadyState,
                DerivedQuantity.MeanProduction,
                CourseShape.ResponseVariation.Name,
            ],
            _ => [],
        };
    }
}
