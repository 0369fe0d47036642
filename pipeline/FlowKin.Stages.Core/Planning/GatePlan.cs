using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Gates;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>The user's own gates: which samples each applies to, and which automatic gates they replace.</summary>
internal sealed class GatePlan
{
    private readonly List<NamedGate> _all = [];
    private readonly List<NamedGate> _onScatter = [];
    private readonly List<NamedGate> _onFittedChannel = [];
    private readonly HashSet<string> _filesOfConditions = [];
    private readonly HashSet<string> _filesOfControl = [];
    private readonly HashSet<AutomaticGate> _replaced = [];

    private enum AutomaticGate
    {
        Debris,
        Doublets,
        Outliers,
    }

    public static GatePlan None { get; } = new();

    /// <summary>Checks each gate, and that every file to which it applies has its channels.</summary>
    /// <param name="folder">With its files opened. Null where they are stand-ins.</param>
    public static GatePlan Of(ParameterFile file, ExperimentParameters experiment, DataFolder? folder)
    {
        var plan = new GatePlan();
        var ofConditions = NamedSample.AllOf(experiment).Where(sample => sample.Name != NamedSample.ControlName);
        string[] files = [.. ofConditions.SelectMany(sample => sample.Sample.Files)];
        plan._filesOfConditions.UnionWith(files);
        plan._filesOfControl.UnionWith(experiment.Control?.Files ?? []);

        foreach (var (index, entry) in (experiment.Gates ?? []).Index())
        {
            string[] key = ["experiment", "gates", Invariant($"{index}")];
            var gate = new GateRules(file, key).GateOf(entry);
            var channels = new GateChannels(file, key, experiment.Channels, folder);
            channels.RequireIn(files, gate);
            var named = new NamedGate(plan.UnusedName(gate), gate);
            plan._all.Add(named);

            var uses = gate.Channels().Select(channel => channels.UseOf(channel, files[0])).ToList();
            if (uses.TrueForAll(use => use == ChannelUse.Scatter))
            {
                channels.RequireIn(plan._filesOfControl, gate);
                plan._onScatter.Add(named);
            }

            if (uses.Contains(ChannelUse.Fitted))
            {
                plan._onFittedChannel.Add(named);
            }
        }

        if (plan._onScatter.Count > 0)
        {
            plan._replaced.UnionWith(Enum.GetValues<AutomaticGate>().Where(gate => !IsNamed(gate, file)));
        }

        return plan;
    }

    /// <summary>The control lacks the reporter, and may lack any other colour, so only scatter can choose it.</summary>
    public IReadOnlyList<NamedGate> For(string sample) => sample == NamedSample.ControlName ? _onScatter : _all;

    /// <summary>Those to read from a file for its gates, in an order that no edit to a limit changes.</summary>
    public IReadOnlyList<string> ChannelsOf(string file)
    {
        if (_filesOfConditions.Contains(file))
        {
            return NamedGate.ChannelsOf(_all);
        }

        return _filesOfControl.Contains(file) ? NamedGate.ChannelsOf(_onScatter) : [];
    }

    /// <summary>Without the automatic gates that the user's replace.</summary>
    public CleaningParameters Remaining(CleaningParameters cleaning) =>
        cleaning with
        {
            LowScatter = _replaced.Contains(AutomaticGate.Debris) ? LowScatterRule.Off : cleaning.LowScatter,
            DoubletCentre = _replaced.Contains(AutomaticGate.Doublets) ? DoubletCentre.Off : cleaning.DoubletCentre,
            OutlierGate = _replaced.Contains(AutomaticGate.Outliers) ? OutlierFeatures.None : cleaning.OutlierGate,
        };

    public IEnumerable<Warning> Remarks()
    {
        foreach (var gate in _onFittedChannel)
        {
            yield return Warnings.OfGateOnFittedChannel(gate.Name);
        }

        if (_replaced.Count > 0)
        {
            yield return Warnings.OfReplacedGates(_replaced.Order().Select(gate => $"{gate}".ToLowerInvariant()));
        }
    }

    private static bool IsNamed(AutomaticGate gate, ParameterFile file)
    {
        string[] keys = gate switch
        {
            AutomaticGate.Debris => ["low_scatter", "low_scatter_fraction", "low_scatter_value"],
            AutomaticGate.Doublets => ["doublet_centre", "doublet_tolerance"],
            _ => ["outlier_gate", "nu", "gamma"],
        };
        return Array.Exists(keys, key => file.Has("cleaning", key));
    }

    /// <summary>By its channels rather than its place, so that a new gate does not rename those after it.</summary>
    private string UnusedName(Gate gate)
    {
        var stem = $"{CleaningRecord.OwnGatePrefix}{string.Join(" and ", gate.Channels())}";
        var name = stem;
        for (var number = 2; _all.Exists(earlier => earlier.Name == name); number++)
        {
            name = Invariant($"{stem} ({number})");
        }

        return name;
    }
}
