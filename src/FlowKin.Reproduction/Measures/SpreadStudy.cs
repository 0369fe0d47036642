using FlowKin.Fitting;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Inference;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Reproduction;

/// <summary>An entry of spread.json.</summary>
/// <param name="Spread">The coefficient of variation of a lasting factor on each cell's production.</param>
/// <param name="Truth">The true active fraction.</param>
/// <param name="Found">The active fraction that the paper's model finds.</param>
internal sealed record SpreadFinding(double Spread, double Truth, double Found);

/// <summary>
/// Simulates the paper's high-stress point with a lognormal spread between cells, and fits it by the exact law without
/// one.
/// </summary>
/// <param name="Paper">The paper's model, in the <see cref="HighStress"/> culture.</param>
internal sealed record SpreadStudy(string Gene, CellSimulator Paper, Prior Prior, int Cells)
{
    private const double NoSkew = 0;

    private static readonly double[] Spreads = [0, 0.15, 0.3];

    public static Culture HighStress { get; } =
        new(Division.Budding, Sampling.Lineage, Clock.FromDilutionRate(Published.HighStressDilution, Sampling.Lineage));

    public SpreadFinding[] Run(Rng random, Workshop workshop)
    {
        var seed = random.Bits();
        return workshop.Map(Spreads.Length, index => FitCellsWith(Spreads[index], Rng.ForPiece(seed, index)));
    }

    private SpreadFinding FitCellsWith(double spread, Rng random)
    {
        double[] truth = [.. Published.AbcPrior["high_stress"].Select(prior => prior.Mean)];
        var differences = Differences.None with { KnownVariation = spread };
        var trueModel = Genes.Of(Gene, HighStress with { Differences = differences });
        var trueSimulator = Paper with { Model = trueModel };
        var cells = trueSimulator.Cells([.. truth, NoSkew], Cells, random);

        var tube = Course.OfTube(new Condition(Paper, Prior, cells));
        var candidate = new Candidate(Gene, IsRival: false, Changes: []);
        var best = new CandidateSearch(tube, candidate, leads: [], random).Judge(misfit: 1).Peaks[0];
        return new SpreadFinding(spread, ActiveFractionAt(truth), ActiveFractionAt(best));
    }

    private double ActiveFractionAt(double[] parameters) => Paper.Model.Kinetics(parameters).Switching.ActiveFraction;
}
