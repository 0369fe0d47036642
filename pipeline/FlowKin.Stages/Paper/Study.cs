using FlowKin.Inference;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Paper;

/// <summary>One of the paper's three simulated models.</summary>
internal sealed record Study(string Name, SimulatorSettings Simulator, StudyParameters Given)
{
    public static IReadOnlyList<Study> AllOf(PaperParameters paper)
    {
        var halves = new ModelParameters { Sampling = Sampling.Lineage };
        return
        [
            new("model1", new(ModelKind.Regular, halves, Clock.PerCycle), paper.Model1),
            new("model2", new(ModelKind.Gamma, halves, Clock.PerCycle), paper.Model2),
            new("model3", new(ModelKind.TwoState, halves with { Division = Division.Budding }, Clock.PerCycle, paper.Xi), paper.Model3),
        ];
    }

    public ConditionSettings Condition()
    {
        var model = Simulator.KineticModel();
        return new(Name, Simulator, new Prior([.. model.ParameterNames.Select((name, axis) => Given.Prior[name].Within(model.Domain.Lower[axis], model.Domain.Upper[axis]))]));
    }

    /// <summary>As the model's parameters: logarithms, in its order.</summary>
    public double[][] Truths() => [.. Given.Truths.Select(truth => Simulator.KineticModel().ParameterNames.Select(name => Math.Log(truth[name])).ToArray())];
}
