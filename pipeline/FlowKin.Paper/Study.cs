using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;

namespace FlowKin.Paper;

/// <summary>One of the paper's three simulated models.</summary>
internal sealed record Study(string Name, SimulatorSettings Simulator, StudyParameters Given)
{
    public const string RegularGene = "regular";
    public const string SwitchingGene = "two-state";

    public static IReadOnlyList<Study> AllOf(PaperParameters paper)
    {
        var halves = new Culture(Division.Symmetric, Sampling.Lineage, Clock.PerCycle);
        var buds = halves with { Division = Division.Budding };
        return
        [
            new Study("model1", new SimulatorSettings(RegularGene, halves), paper.Model1),
            new Study("model2", new SimulatorSettings("gamma", halves), paper.Model2),
            new Study("model3", new SimulatorSettings(SwitchingGene, buds, paper.Xi), paper.Model3),
        ];
    }

    public ConditionSettings Condition() =>
        new(Name, Simulator, PriorParameters.Of(Simulator.Model(), name => Given.Prior[name]));

    /// <summary>As the model's parameters: logarithms, in its order.</summary>
    public double[][] Truths()
    {
        var names = Simulator.Model().ParameterNames;
        return [.. Given.Truths.Select(truth => names.Select(name => Math.Log(truth[name])).ToArray())];
    }
}
