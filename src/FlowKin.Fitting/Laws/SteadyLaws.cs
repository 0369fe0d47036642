using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Laws;

/// <summary>The law of one tube at steady state.</summary>
/// <param name="cells">With the candidate's model in their simulator.</param>
internal abstract class SteadyLaw(Condition cells) : Law
{
    protected Condition Cells => cells;

    public sealed override BinProbabilities Open(LawPrecision precision) =>
        new Opened(MassesAt(precision), cells.Simulator.Model.ParameterNames.Count);

    public sealed override ControlError ControlErrorAt(double[] parameters, Rng random)
    {
        var likelihood = new ConditionLikelihood(cells, MassesAt(LawPrecision.Coarse));
        return ControlError.Of(cells, likelihood, parameters, ControlError.CommonSeed, random.Below(int.MaxValue));
    }

    protected abstract BinMasses MassesAt(LawPrecision precision);

    private sealed class Opened(BinMasses massesAt, int parameterCount) : BinProbabilities
    {
        private readonly double[] _parameters = new double[parameterCount];
        private double _logProduction;

        public override void MoveTo(ReadOnlySpan<double> parameters, int sample)
        {
            parameters.CopyTo(_parameters);
            _logProduction = parameters[0];
        }

        public override void Write(double logBrightness, Span<double> masses)
        {
            _parameters[0] = _logProduction + logBrightness;
            massesAt(_parameters, masses);
        }
    }
}

internal sealed class SteadyExactLaw(Condition cells, BinResponse response) : SteadyLaw(cells)
{
    /// <summary>A table's error comes and goes between its entries, so it is averaged over these shifts.</summary>
    private static readonly double[] Shifts = [0, -0.07, -0.14];

    public override LawError ErrorAt(double[] parameters, LawPrecision precision, Rng random)
    {
        var domain = Cells.Simulator.Model.Domain;
        double[] Shifted(double shift) =>
            [.. parameters.Select((value, axis) => axis == 0 ? value : Math.Max(value + shift, domain.Lower[axis]))];

        var errors = LikelihoodError.OfLaw(Cells, MassesAt(precision), Array.ConvertAll(Shifts, Shifted));
        return new LawError(Exact: errors.Average());
    }

    protected override BinMasses MassesAt(LawPrecision precision) =>
        LawSource.MassesOf(Cells.Simulator, response, precision);
}

internal sealed class SteadyFlowLaw(Condition cells, FlowSource source) : SteadyLaw(cells)
{
    public override TrainingRegion Region => source.Trained;

    public override Widening MeasuredWidening => source.Widening;

    /// <summary>
    /// Its refinement has widened for it already, and the check measures it again over the posterior.
    /// </summary>
    public override LawError ErrorAt(double[] parameters, LawPrecision precision, Rng random) => new();

    protected override BinMasses MassesAt(LawPrecision precision)
    {
        var binned = new BinnedFlow(source.Flow, Cells.Bins);
        return (parameters, masses) => binned.Masses(Cells.Simulator.Model.Features(parameters), masses);
    }
}
