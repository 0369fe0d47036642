using FlowKin.Stages.Parameters;
using static System.FormattableString;
using static FlowKin.Stages.Calibration.SyntheticExperiment;

namespace FlowKin.Stages.Calibration;

/// <summary>
/// Experiments of one condition, grown by the forward simulator and fitted by the model that made them, under the
/// default conventions.
/// </summary>
internal static class ForwardExperiments
{
    public const int Events = 20_000;

    private const double SlowestInactivation = 0.3;
    private const double FastestInactivation = 30;

    private static readonly double[] Activations = [0.3, 1, 0.5, 2];
    private static readonly double[] CycleVariations = [0.12, 0.2, 0.3];

    public static IEnumerable<RunParameters> Of(RunParameters given) =>
        Enumerable.Range(0, given.Calibration.ForwardExperiments).Select(index => ExperimentAt(given, index));

    private static RunParameters ExperimentAt(RunParameters given, int index)
    {
        var shareOfRange = index / Math.Max(given.Calibration.ForwardExperiments - 1.0, 1);
        var inactivation = SlowestInactivation * Math.Pow(FastestInactivation / SlowestInactivation, shareOfRange);
        var truth = TrueValues.Of(
            ("lambda_act", Activations[index % Activations.Length]),
            ("lambda_ina", inactivation),
            ("sigma", CycleVariations[index % CycleVariations.Length])
        );
        var model = new ModelParameters { Division = given.Model.Division }.AsInThePaper();

        // β grows with λina, so that every gene's bursts stand out from the autofluorescence.
        var standIn = new StandInParameters
        {
            Events = Events,
            Beta = 2e5 * (1 + inactivation),
            Model = new() { Division = model.Division },
            Forward = true,
            Conditions = new Dictionary<string, TrueValues> { [Condition] = truth },
        };
        var experiment = SyntheticExperiment.Of(Invariant($"forward-{index + 1}"), standIn);
        return RunLike(given, experiment, model).Settled();
    }
}
