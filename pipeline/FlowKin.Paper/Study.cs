using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;

namespace FlowKin.Paper;

/// <summary>One of the paper's three simulated models.</summary>
internal sealed record Study(string Name, SimulatorSettings Simulator, StudyParameters Given)
{
    public const string RegularGene = "regular",
        SwitchingGene = "two-state";

    public static IReadOnlyList<Study> AllOf(PaperParameters paper)
    {
        var halves = new Culture(Division.Symmetric, Sampling.Lineage, Clock.PerCycle);
        return
        [
            new("model1", new(RegularGene, halves), paper.Model1),
            new("model2", new("gamma", halves), paper.Model2),
            new("model3", new(SwitchingGene, halves with { Division = Division.Budding }, paper.Xi), paper.Model3),
        ];
    }

    public ConditionSettings Condition() =>
        new(Name, Simulator, PriorParameters.Of(Simulator.Model(), name => Given.Prior[name]));

    /// <summary>As the model's parameters: logarithms, in its order.</summary>
    public double[][] Truths() =>
        [
            .. Given.Truths.Select(truth =>
                Simulator.Model().ParameterNames.Select(name => Math.Log(truth[name])).ToArray()
            ),
        ];
}
