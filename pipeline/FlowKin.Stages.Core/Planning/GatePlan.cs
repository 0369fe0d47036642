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
    private readonly List<ImportedGatePlan> _imported = [];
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

    public bool UsesScatter => _onScatter.Count > 0;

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
            var rules = new GateRules(file, key);
            var channels = new GateChannels(file, key, experiment.Channels, folder);
            if (rules.ImportOf(entry) is not { } import)
            {
                plan.AddTyped(rules.GateOf(entry), channels, files);
            }
            else if (folder is null)
            {
                throw file.Error(key, "imports gates, which needs real files and not stand-ins; set experiment.data");
            }
            else
            {
                plan.AddImported(
                    new ImportedGatePlan(import, key, folder, channels, (files, experiment.Control?.Files ?? [])),
                    channels
                );
            }
        }

        if (plan.UsesScatter)
        {
            plan._replaced.UnionWith(Enum.GetValues<AutomaticGate>().Where(gate => !IsNamed(gate, file)));
        }

        return plan;
    }

    /// <summary>The control lacks the reporter, and may lack any other colour, so only scatter can choose it.</summary>
    public IReadOnlyList<NamedGate> For(string sample) => sample == NamedSample.ControlName ? _onScatter : _all;

    /// <summary>With what a file's gates need, in an order that no edit to a limit changes.</summary>
    /// <returns>Also the file of gates of each of its populations.</returns>
    public (EventReading Reading, string[] GatePaths) Reading(string file, EventReading reading)
    {
        var isOfCondition = _filesOfConditions.Contains(file);
        var isOfControl = _filesOfControl.Contains(file);
        PopulationChoice? ChoiceOf(ImportedGatePlan gate) =>
            isOfCondition ? gate.ForCondition(file) : gate.ForControl(file);

        NamedGate[] gates = [.. isOfCondition ? _all : [], .. isOfControl ? _onScatter : []];
        ImportedGatePlan[] imported =
        [
            .. _imported
                .Where(gate => gates.Length > 0 && ChoiceOf(gate) is not null)
                .DistinctBy(gate => gate.Gate.Column()),
        ];
        var withGates = reading with
        {
            GateChannels = NamedGate.ChannelsOf(gates),
            Populations = Array.ConvertAll(imported, gate => ChoiceOf(gate)!),
        };
        return (withGates, Array.ConvertAll(imported, gate => gate.Path));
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

    private void AddTyped(Gate gate, GateChannels channels, string[] files)
    {
        channels.RequireIn(files, gate);
        var named = new NamedGate(UnusedName(string.Join(" and ", gate.Channels())), gate);
        _all.Add(named);

        var uses = gate.Channels().Select(channel => channels.UseOf(channel, files[0])).ToList();
        if (uses.TrueForAll(use => use == ChannelUse.Scatter))
        {
            channels.RequireIn(_filesOfControl, gate);
            _onScatter.Add(named);
        }

        if (uses.Contains(ChannelUse.Fitted))
        {
            _onFittedChannel.Add(named);
        }
    }

    private void AddImported(ImportedGatePlan imported, GateChannels channels)
    {
        channels.RequireIn(_filesOfConditions, imported.Gate);
        var named = new NamedGate(UnusedName(imported.Gate.Population), imported.Gate);
        _all.Add(named);
        _imported.Add(imported);
        if (imported.GateOfControl is { } ofControl)
        {
            channels.RequireIn(_filesOfControl, ofControl);
            _onScatter.Add(named with { Gate = ofControl });
        }

        if (imported.UsesFittedChannel)
        {
            _onFittedChannel.Add(named);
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

    /// <summary>By its channels or population rather than its place, so that a new gate does not rename those after it.</summary>
    private string UnusedName(string subject)
    {
        var stem = CleaningRecord.OwnGatePrefix + subject;
        var name = stem;
        for (var number = 2; _all.Exists(earlier => earlier.Name == name); number++)
        {
            name = Invariant($"{stem} ({number})");
        }

        return name;
    }
}
