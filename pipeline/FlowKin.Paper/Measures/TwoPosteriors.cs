using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Measures;

/// <summary>One quantity's draws by the flow and by the exact law.</summary>
internal sealed record ComparedDraws(string Condition, DerivedQuantity Quantity, double[] Flow, double[] Exact)
{
    public string Key => QuantityLabel.KeyOf(Condition, Quantity.Name, Quantity.IsShared);
}

/// <summary>The experiment's chains, and further ones that differ only in taking the exact law for their likelihood.</summary>
internal sealed record TwoPosteriors(
    IReadOnlyList<ConditionSettings> Conditions,
    IReadOnlyList<StoredChain> Flow,
    IReadOnlyList<StoredChain> Exact
)
{
    public IReadOnlyList<ComparedDraws> Load(TaskContext context) =>
        [
            .. Conditions
                .SelectMany(condition =>
                {
                    var model = condition.Simulator.Model(context);
                    double[][] flow = Array.ConvertAll(condition.LoadDraws(context, Flow), model.Values),
                        exact = Array.ConvertAll(condition.LoadDraws(context, Exact), model.Values);
                    return model
                        .Derived.Select(
                            (quantity, place) =>
                                new ComparedDraws(
                                    condition.Name,
                                    quantity,
                                    Array.ConvertAll(flow, draw => draw[place]),
                                    Array.ConvertAll(exact, draw => draw[place])
                                )
                        )
                        .Where(own => !own.Quantity.IsGiven);
                })
                .DistinctBy(own => own.Key),
        ];
}
