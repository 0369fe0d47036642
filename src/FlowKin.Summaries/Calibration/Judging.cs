using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Synthetic;

namespace FlowKin.Summaries;

/// <summary>What the pipeline said of a synthetic experiment of one condition.</summary>
/// <param name="Estimates">By the keys of summary.json.</param>
internal sealed record GivenAnswer(string Condition, Verdict Verdict, IReadOnlyDictionary<string, Estimate> Estimates)
{
    /// <summary>Leaves out the quantities that were not reported.</summary>
    public JudgedClaim[] Judge(IEnumerable<(string Name, bool IsShared, double Value)> truths)
    {
        List<JudgedClaim> claims = [];
        foreach (var truth in truths)
        {
            var key = QuantityLabel.KeyOf(Condition, truth.Name, truth.IsShared);
            if (Estimates.TryGetValue(key, out var estimate))
            {
                claims.Add(new JudgedClaim(truth.Name, truth.Value, estimate));
            }
        }

        return [.. claims];
    }

    /// <summary>The same, for quantities that are the condition's own.</summary>
    public JudgedClaim[] Judge(IReadOnlyDictionary<string, double> truths) =>
        Judge(truths.Select(truth => (truth.Key, IsShared: false, truth.Value)));
}

/// <summary>The true volume of each event in a synthetic file, and what the gates did with it.</summary>
internal sealed record GatedVolumes(double[] Volumes, string[] Fates)
{
    public double[] Kept() => Kept(Volumes);

    /// <param name="values">One for each event.</param>
    public double[] Kept(double[] values) => [.. values.Where((_, row) => Fates[row] == "kept")];
}

/// <summary>
/// What a synthetic tube was made with. Amounts are those of a cell of the mean kept volume, and the variation includes
/// scatter's error as a measure of size.
/// </summary>
internal sealed record TubeTruth(GeneKind Kind, CellKinetics Kinetics, StandInCells Cells, GatedVolumes Volumes)
{
    /// <param name="sizes">What the fit divided the kept cells by, if anything.</param>
    public JudgedExperiment Judge(GivenAnswer answer, double[]? sizes)
    {
        var truths = SizedTruth.Of(Kinetics, Cells, Volumes.Kept(), sizes);
        var claims = answer.Judge(truths.Select(truth => (truth.Quantity.Name, truth.Quantity.IsShared, truth.Value)));
        var lag = answer.Verdict.LagOfBestRival();
        return new JudgedExperiment(Kind, Kinetics.Switching, Cells, answer.Verdict.Switching, lag, claims);
    }
}

/// <summary>
/// What a synthetic course was made with. Amounts are those of a cell of the first sample's mean kept volume.
/// </summary>
/// <param name="Change">Null if nothing changes.</param>
internal sealed record CourseTruth(
    Change? Change,
    bool Switches,
    Response Response,
    double DelayHours,
    double CycleHours,
    GatedVolumes FirstVolumes
)
{
    public JudgedCourse Judge(GivenAnswer answer)
    {
        var meanVolume = FirstVolumes.Kept().Average();
        var truths = CourseStudy.Truths(Response, DelayHours, CycleHours, meanVolume);
        var claims = answer.Judge(truths.Select(truth => (truth.Name, IsShared: false, truth.Value)));

        var verdict = answer.Verdict;
        var chosenModel = verdict.Scores().Count > 0 ? verdict.Fits[verdict.Chosen].Candidate.Model : "";
        var chosen = new ChosenChange(chosenModel, verdict.Changes());
        Change[] trueChanges = Change is { } change ? [change] : [];
        return new JudgedCourse(trueChanges, Switches, chosen, Undecided: verdict.Alternatives.Count > 0, claims);
    }
}
