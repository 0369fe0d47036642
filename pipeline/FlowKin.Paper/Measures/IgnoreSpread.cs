using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Measures;

/// <summary>The active fraction that the paper's model finds in cells that also differ in lasting ways.</summary>
internal sealed record SpreadFinding(double Spread, double Truth, double Found);

/// <summary>Simulates the paper's high-stress point with a lognormal spread between cells, and fits it by the exact law without one.</summary>
internal sealed record IgnoreSpread(int Cells) : FitWork, IMakes<StoredSpreads>
{
    private const double NoSkew = 0;

    private static readonly double[] Spreads = [0, 0.15, 0.3];

    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var culture = new Culture(
            Division.Budding,
            Sampling.Lineage,
            Clock.FromDilutionRate(Published.HighStressDilution, Sampling.Lineage)
        );
        double[] truth = [.. Published.AbcPrior["high_stress"].Select(own => own.Mean)];
        var (paper, seed) = (
            new SimulatorSettings(Study.SwitchingGene, culture, Published.Xi).Load(context),
            random.Bits()
        );
        context.WriteJson("spreads", workshop.Map(Spreads.Length, index =>
            {
                var own = Rng.ForPiece(seed, index);
                var real = paper with
                {
                    Model = Genes.Of(
                        Study.SwitchingGene,
                        culture with
                        {
                            Differences = Differences.None with { KnownVariation = Spreads[index] },
                        }
                    ),
                };
                var condition = new Condition(
                    paper,
                    new PriorParameters().For((GeneModel)paper.Model),
                    real.Cells([.. truth, NoSkew], Cells, own)
                );
                var gene = new Candidate(Study.SwitchingGene, IsRival: false, Changes: []);
                var best = new CandidateSearch(Course.OfTube(condition), gene, own).Judge(misfit: 1).Peaks[0];
                return new SpreadFinding(
                    Spreads[index],
                    paper.Model.Kinetics(truth).Switching.ActiveFraction,
                    paper.Model.Kinetics(best).Switching.ActiveFraction
                );
            }));
    }
}

internal sealed class StoredSpreads : TypedInput
{
    public SpreadFinding[] Read(TaskContext context) => In(context).ReadJson<SpreadFinding[]>("spreads");
}
