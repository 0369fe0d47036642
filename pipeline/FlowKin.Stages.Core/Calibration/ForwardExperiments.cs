using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Calibration;

/// <summary>Experiments of one condition, grown by the forward simulator and fitted by the model that made them, under the default conventions.</summary>
internal static class ForwardExperiments
{
    public const int Events = 20_000;

    private const string Condition = "gene";
    private const double SlowestInactivation = 0.3,
        FastestInactivation = 30;

    private static readonly double[] Activations = [0.3, 1, 0.5, 2],
        Variations = [0.12, 0.2, 0.3];

    public static IEnumerable<RunParameters> Of(RunParameters given) =>
        Enumerable
            .Range(0, given.Calibration.ForwardExperiments)
            .Select(index =>
            {
                var name = FormattableString.Invariant($"forward-{index + 1}");
                var inactivation =
                    SlowestInactivation
                    * Math.Pow(
                        FastestInactivation / SlowestInactivation,
                        index / Math.Max(given.Calibration.ForwardExperiments - 1.0, 1)
                    );
                var truth = TrueValues.Of(
                    ("lambda_act", Activations[index % Activations.Length]),
                    ("lambda_ina", inactivation),
                    ("sigma", Variations[index % Variations.Length])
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
                return new RunParameters
                {
                    Experiment = OfOneCondition(name, Condition, standIn),
                    Model = model,
                    Training = given.Training,
                    Refine = given.Refine,
                    Mcmc = given.Mcmc,
                }.Settled();
            });

    /// <summary>With a control and beads of its own.</summary>
    public static ExperimentParameters OfOneCondition(string name, string condition, StandInParameters standIn) =>
        new()
        {
            Name = name,
            Channels = new()
            {
                Fluorescence = "FL1-A",
                Size = "FSC-A",
                SizeHeight = "FSC-H",
            },
            Beads = new() { File = $"{name}-beads.fcs", Values = [74471, 164770, 410977, 1291440, 7372326, 18463961] },
            Control = new() { Files = [$"{name}-control.fcs"] },
            Conditions = new Dictionary<string, ConditionParameters>
            {
                [condition] = new() { Files = [$"{name}.fcs"] },
            },
            StandIn = standIn,
        };
}
