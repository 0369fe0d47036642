using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Estimates;

/// <summary>How much may be said of a quantity, whatever its draws turn out to be.</summary>
internal enum Standing
{
    /// <summary>Nothing.</summary>
    Withheld,

    /// <summary>Only "if it switches, then…".</summary>
    Conditional,

    /// <summary>Only an upper limit.</summary>
    UpperLimit,

    /// <summary>As much as the data fix, in every contender.</summary>
    Claimed,
}

/// <summary>
/// What a verdict allows to be claimed. It decides what the chains must converge for, and what is reported.
/// </summary>
internal static class Claims
{
    public static Standing StandingOf(DerivedQuantity quantity, Verdict verdict)
    {
        if (verdict.Switching == SwitchingVerdict.NoModelFits || quantity.IsGiven)
        {
            return Standing.Withheld;
        }

        if (IsLostInTheControl(quantity.Name, verdict.Brightness))
        {
            return quantity.Name == DerivedQuantity.MeanProduction ? Standing.UpperLimit : Standing.Withheld;
        }

        if (CourseModel.IsOfStep(quantity.Name) && !SurvivesTheAlternatives(quantity.Name, verdict))
        {
            return Standing.Withheld;
        }

        var geneSwitches = verdict.Fits[verdict.Gene].ActiveFraction is not null;
        if (verdict.Switching == SwitchingVerdict.Needed || quantity.IsCommon || !geneSwitches)
        {
            return Standing.Claimed;
        }

        return verdict.GeneFits() && !verdict.GeneLostACourse() ? Standing.Conditional : Standing.Withheld;
    }

    /// <summary>
    /// Cells that are no brighter than the control can seem to fix a value, by fitting the noise between the two.
    /// </summary>
    private static bool IsLostInTheControl(string quantity, Brightness brightness) =>
        brightness switch
        {
            Brightness.LikeControl => true,
            Brightness.StartsLikeControl => quantity == CourseModel.FoldChange || !CourseModel.IsOfStep(quantity),
            _ => false,
        };

    /// <summary>
    /// Whichever rate changes, the delay means the same. Whichever raises or lowers production, so does its new mean,
    /// unless it may be loss that changed.
    /// </summary>
    private static bool SurvivesTheAlternatives(string quantity, Verdict verdict)
    {
        if (verdict.Alternatives.Count == 0)
        {
            return true;
        }

        var possible = verdict.Alternatives.Append(verdict.Changes()).ToList();
        if (possible.Exists(changes => changes.Count == 0))
        {
            return false;
        }

        var isOfProduction = quantity is CourseModel.FoldChange or (CourseModel.After + DerivedQuantity.MeanProduction);
        var mayBeLoss = possible.Exists(changes => changes.Contains(Change.Loss));
        return quantity == CourseModel.Delay || (isOfProduction && !mayBeLoss);
    }
}
