using FlowKin.Inference.Chains;
using FlowKin.Numerics;

namespace FlowKin.Inference.Tests.Chains;

public class InitialSearchTests
{
    private const int Count = 2000;

    /// <summary>
    /// A tenth of the step to a candidate is uniform over a unit square. Once the optimum is in that square, for which
    /// we
    /// allow half the candidates, a region around it with this area is missed only with the false-alarm probability.
    /// </summary>
    private static readonly double Area = -Math.Log(Chance.FalseAlarm) / (Count / 2);

    [Fact]
    public void The_search_closes_in_on_the_optimum_of_one_group()
    {
        var best = Search(new(_ => 0, [point => -double.Hypot(point[0] - 1, point[1] + 2)]));
        Assert.InRange(double.Hypot(best[0][0] - 1, best[0][1] + 2), 0, Math.Sqrt(Area / Math.PI));
    }

    [Fact]
    public void Many_groups_do_not_weaken_the_search()
    {
        double[] optima = [-3, -2, -1, 0, 1, 2];
        var best = Search(
            new(
                shared => -6 * shared * shared,
                [
                    .. optima.Select<double, LogDensity>(optimum =>
                        point => -Math.Pow(point[0] - 2, 2) - Math.Pow(point[1] - optimum, 2)
                    ),
                ]
            )
        );
        Assert.Equal(1, Assert.Single(best.Select(group => group[0]).Distinct()), Area / 2);
        Assert.All(optima.Zip(best), pair => Assert.Equal(pair.First, pair.Second[1], Area / 2));
    }

    [Fact]
    public void The_start_is_the_first_combination_that_suits_the_prior_and_every_group()
    {
        var target = new SharedTarget(
            shared => Only(shared < 5),
            [point => Only(point[1] > 10), point => Only(point[0] > 2)]
        );
        Assert.Equal(
            [
                [3, 11],
                [3, 20],
            ],
            InitialSearch.Feasible(
                target,
                [
                    [
                        [9, 10],
                        [0, 11],
                        [3, 12],
                    ],
                    [
                        [0, 20],
                        [1, 21],
                        [4, 22],
                    ],
                ]
            )
        );
    }

    [Fact]
    public void Groups_that_agree_on_no_shared_value_are_refused() =>
        Assert.Contains(
            "Widen the bounds",
            Assert
                .Throws<InferenceException>(() =>
                    Search(new(_ => 0, [point => Only(point[0] < 0), point => Only(point[0] > 0)]), 50)
                )
                .Message,
            StringComparison.Ordinal
        );

    private static double Only(bool allowed) => allowed ? 0 : double.NegativeInfinity;

    private static double[][] Search(SharedTarget target, int count = Count)
    {
        var (random, box) = (new Rng(1), new Box([-5, -5], [5, 5]));
        double[][][] candidates =
        [
            .. target.Groups.Select(_ => Enumerable.Range(0, count).Select(_ => box.Draw(random)).ToArray()),
        ];
        return InitialSearch.Run(target, candidates, InitialSearch.Feasible(target, candidates));
    }
}
