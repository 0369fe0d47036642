using FlowKin.Kinetics;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;

namespace FlowKin.Reproduction;

/// <summary>One cell of a family at one time, in cycles.</summary>
internal sealed record CellMoment(int Cell, double Time, long Proteins, bool Active);

/// <summary>A cell of the last generation, as it is measured.</summary>
/// <param name="Made">The proteins that it made itself, rather than inherited.</param>
internal sealed record Leaf(long Made, double Reading)
{
    /// <summary>Well above the autofluorescence.</summary>
    public const double BrightReading = 5000;

    public bool Produced() => Made > 0;

    public bool IsBright() => Reading > BrightReading;
}

/// <summary>
/// A founder and three generations of its offspring, numbered so that cell n divides into 2n and 2n + 1. It is an
/// illustration: families are drawn until one holds dim cells, producers, and bright cells that never produced.
/// </summary>
internal sealed record Family(IReadOnlyList<CellMoment> Moments, IReadOnlyList<Leaf> Leaves)
{
    /// <summary>It is also the number of the first leaf.</summary>
    public const int LeafCount = 8;

    private const int StepsPerLife = 40;
    private const double CycleLengthShape = 70;
    private const double LatestDivision = 3.7;
    private const double MeasuredAt = 4;

    private static readonly CellKinetics Gene = new(
        3e5,
        new Switching(0.4, 1.5),
        new CellCycle(0.12, Division.Budding)
    );

    public static Family DrawIllustration(Rng random)
    {
        var detector = new Detector(Published.Xi, 1, StandInEvents.Autofluorescence);
        while (true)
        {
            var family = Draw(detector, random);
            if (family.ShowsEveryKindOfCell())
            {
                return family;
            }
        }
    }

    private static Family Draw(Detector detector, Rng random)
    {
        List<CellMoment> moments = [];
        List<ForwardCell> lastGeneration = [];
        var founder = ForwardCell.Empty(0, Gene.Switching, random);
        Live(number: 1, founder, moments, lastGeneration, random);

        var leaves = lastGeneration.ConvertAll(cell => new Leaf(
            cell.Made,
            detector.ReadProteins(cell.Proteins, random)
        ));
        return new Family(moments, leaves);
    }

    /// <summary>Follows a cell and then its offspring, so that the last generation comes out in order.</summary>
    private static void Live(
        int number,
        ForwardCell cell,
        List<CellMoment> moments,
        List<ForwardCell> lastGeneration,
        Rng random
    )
    {
        var isLeaf = number >= LeafCount;
        var birth = cell.Time;
        var end = isLeaf ? MeasuredAt : DrawDivisionTime(birth, random);
        for (var step = 0; step <= StepsPerLife; step++)
        {
            var time = double.Lerp(birth, end, (double)step / StepsPerLife);
            cell = cell.LiveUntil(time, Gene, random);
            moments.Add(new CellMoment(number, cell.Time, cell.Proteins, cell.Active));
        }

        if (isLeaf)
        {
            lastGeneration.Add(cell);
            return;
        }

        var (firstDaughter, secondDaughter) = cell.Divide(Gene.Cycle, random);
        Live(2 * number, firstDaughter, moments, lastGeneration, random);
        Live((2 * number) + 1, secondDaughter, moments, lastGeneration, random);
    }

    private static double DrawDivisionTime(double birth, Rng random)
    {
        var cycleLength = random.Gamma(CycleLengthShape, 1.0 / CycleLengthShape);
        return Math.Min(birth + cycleLength, LatestDivision);
    }

    private bool ShowsEveryKindOfCell()
    {
        var brightHeirs = Leaves.Count(leaf => leaf.IsBright() && !leaf.Produced());
        var hasBrightProducer = Leaves.Any(leaf => leaf.IsBright() && leaf.Produced());
        var hasDimCell = Leaves.Any(leaf => leaf.Reading < Leaf.BrightReading / 2);
        return brightHeirs >= 2 && hasBrightProducer && hasDimCell;
    }
}
