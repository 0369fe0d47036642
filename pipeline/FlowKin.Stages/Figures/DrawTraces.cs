using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Stages.Figures;

internal sealed record DrawTraces(IReadOnlyList<string> Conditions) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var draws = context.Input("estimates").ReadTable("posterior");
        var estimates = context.Input("estimates").ReadJson<Dictionary<string, Stored.Estimate>>("estimates");
        var length = draws.Column<int>("draw").Max();
        ParameterTrace Trace(string condition, Label symbol, string name) =>
            new(condition, symbol, estimates[name].Unit, [.. draws.Column<double>(name).Chunk(length)], estimates[name].Rhat, estimates[name].Ess);

        return TracesFigure.From(
        [
            Trace("", Symbols.Production, "beta"),
            .. Conditions.SelectMany(name => new[]
            {
                Trace(name, Symbols.Activation, $"{name}.lambda_act"),
                Trace(name, Symbols.Inactivation, $"{name}.lambda_ina"),
                Trace(name, Symbols.CycleVariation, $"{name}.sigma"),
            }),
        ]);
    }
}
