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

/// <summary>
/// The experiment's chains, and further ones that differ only in taking the exact law for their likelihood.
/// </summary>
internal sealed record TwoPosteriors(
    IReadOnlyList<ConditionSettings> Conditions,
    IReadOnlyList<StoredChain> Flow,
    IReadOnlyList<StoredChain> Exact
)
{
    /// <summary>A quantity that the conditions share comes once.</summary>
    public IReadOnlyList<ComparedDraws> Load(TaskContext context)
    {
        var quantities = Conditions.SelectMany(condition => LoadCondition(context, condition));
        return [.. quantities.DistinctBy(draws => draws.Key)];
    }

    private IEnumerable<ComparedDraws> LoadCondition(TaskContext context, ConditionSettings condition)
    {
        var model = condition.Simulator.Model(context);
        var valuesByFlow = Array.ConvertAll(condition.LoadDraws(context, Flow), model.Values);
        var valuesByLaw = Array.ConvertAll(condition.LoadDraws(context, Exact), model.Values);
        foreach (var (place, quantity) in model.Derived.Index())
        {
            if (quantity.IsGiven)
            {
                continue;
            }

            var byFlow = Array.ConvertAll(valuesByFlow, values => values[place]);
            var byLaw = Array.ConvertAll(valuesByLaw, values => values[place]);
            yield return new ComparedDraws(condition.Name, quantity, byFlow, byLaw);
        }
    }
}
