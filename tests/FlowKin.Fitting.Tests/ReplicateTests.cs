using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Replicates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Fitting.Tests;

public class ReplicateTests
{
    private static readonly double[] Doses = [0, 1, 2, 4, 8, 16, 32, 64, 128];

    private readonly Rng _random = new(1);

    /// <summary>
    /// Under a flat prior, S/τ² is chi-squared with one degree of freedom fewer than S. With this many, the prior's
    /// shape no longer matters.
    /// </summary>
    [Fact]
    public void The_spread_has_the_posterior_of_a_normal_variance()
    {
        Deviation[][] conditions =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(level =>
                    Enumerable.Range(0, 3).Select(_ => new Deviation(_random.Normal(level, 0.05), 0)).ToArray()
                ),
        ];
        var squares = conditions.Sum(own =>
            own.Sum(replicate => Math.Pow(replicate.Value - own.Average(other => other.Value), 2))
        );

        var spread = Interval.Of(ReplicateSpread.Draw(conditions, 20_000, _random));

        Assert.Equal([0.95, 0.5, 0.05], [spread.Q05, spread.Median, spread.Q95], (double level, double own) =>
            Math.Abs((own / Math.Sqrt(squares / ChiSquared.InvCDF(59, level))) - 1) < 0.03
        );
    }

    [Fact]
    public void What_sampling_explains_is_no_spread() =>
        Assert.InRange(
            Interval
                .Of(
                    ReplicateSpread.Draw(
                        [
                            .. Enumerable
                                .Range(0, 200)
                                .Select(_ =>
                                    new Deviation[]
                                    {
                                        new(_random.Normal(0, 0.1), 0.01),
                                        new(_random.Normal(0, 0.1), 0.01),
                                    }
                                ),
                        ],
                        2000,
                        _random
                    )
                )
                .Q95,
            0,
            0.07
        );

    [Theory]
    [InlineData(1.3, 0.5)]
    [InlineData(1, 0.25)]
    public void Replicates_are_aligned_by_their_brightness_and_not_by_their_share_of_bright_cells(
        double brightness,
        double share
    )
    {
        double[] Cells(double factor, double on) =>
            [
                .. Enumerable
                    .Range(0, 50_000)
                    .Select(_ =>
                        _random.Normal(100, 10) + (_random.Uniform() < on ? factor * _random.Gamma(20, 50) : 0)
                    ),
            ];

        var alignment = ReplicateAlignment.Of(
            [Cells(1, 0.5), Cells(brightness, share)],
            [1, 1],
            background: 100,
            noise: 10
        );

        Assert.Equal(brightness, alignment.Factors[1] / alignment.Factors[0], 0.02);
        Assert.Equal(
            Math.Log(brightness * share / 0.5),
            alignment.MeanSignals[1].Value - alignment.MeanSignals[0].Value,
            0.04
        );
    }

    /// <summary>Fewer than 14 of 20 come once in 400 seeds, if the intervals are right.</summary>
    [Fact]
    public void The_interval_of_an_ec50_holds_the_truth()
    {
        DoseResponse[] fits =
        [
            .. Enumerable.Range(0, 20).Select(_ => Fit(dose => 100 + (900 * dose * dose / (100 + (dose * dose))))),
        ];

        Assert.InRange(fits.Count(fit => fit.Ec50?.Covers(10) == true), 14, 20);
        Assert.All(fits, fit => Assert.InRange(fit.Ec50!.Value.Q95 / fit.Ec50.Value.Q05, 1, 1.6));
    }

    [Fact]
    public void No_curve_is_given_where_the_doses_support_none()
    {
        Assert.Equal(HillVerdict.NoResponse, Fit(_ => 100).Verdict);
        Assert.Equal(HillVerdict.NoPlateau, Fit(dose => 100 + (10 * dose)).Verdict);
        Assert.Equal(HillVerdict.OtherShape, Fit(dose => 100 + (1000 * dose / (1 + (dose * dose / 30)))).Verdict);
        Assert.Equal(HillVerdict.TooFewDoses, Fit(dose => 100 + dose, doses: 4).Verdict);
    }

    [Fact]
    public void A_strain_at_a_dose_that_is_taken_does_not_join_the_series()
    {
        (string Name, double Dose, string? Series)[] conditions =
        [
            ("S1", 0, null),
            ("S2", 1, null),
            ("S3", 2, null),
            ("max", 0, null),
        ];

        Assert.Equal(conditions[..3], Assert.Single(DoseResponse.InSeries(conditions, own => own)));
    }

    private DoseResponse Fit(Func<double, double> truth, int doses = 9) =>
        DoseResponse
            .Fit(
                "",
                "mean",
                "",
                [
                    .. Doses
                        .Take(doses)
                        .Select(dose =>
                        {
                            var value = truth(dose) * Math.Exp(_random.Normal(0, 0.04));
                            return new DosePoint("", dose, new(value / 1.068, value, value * 1.068), Identified: true);
                        }),
                ],
                _random
            )
            .Response;
}
