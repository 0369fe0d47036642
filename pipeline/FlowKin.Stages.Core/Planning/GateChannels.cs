using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Gates;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Planning;

internal enum ChannelUse
{
    Other,
    Scatter,
    Fitted,
}

/// <summary>Finds one gate's channels in the files. A channel may go by its name or by its label.</summary>
/// <param name="key">Where the gate stands in the parameter file.</param>
/// <param name="folder">Null where the files are stand-ins, which have only the channels that have a role.</param>
internal sealed class GateChannels(ParameterFile file, string[] key, ChannelParameters roles, DataFolder? folder)
{
    public void RequireIn(IEnumerable<string> files, Gate gate)
    {
        foreach (var fileName in files)
        {
            string[] names = [.. gate.Channels().Select(channel => NameIn(fileName, channel))];
            if (names.Distinct().Count() < names.Length)
            {
                throw file.Error(key, $"has {names[0]} on both axes; give two different channels");
            }
        }
    }

    /// <summary>Scatter is any channel with the role of one, or with the name of one, such as FSC-W.</summary>
    public ChannelUse UseOf(string channel, string fileName)
    {
        var name = NameIn(fileName, channel);
        if (name == NameIn(fileName, roles.Fluorescence))
        {
            return ChannelUse.Fitted;
        }

        var hasRole = roles.Given().Any(role => NameIn(fileName, role.Name) == name);
        var label = folder?[fileName].Metadata.Channel(channel).Label ?? "";
        return hasRole || ScatterNames.Include(name) || ScatterNames.Include(label)
            ? ChannelUse.Scatter
            : ChannelUse.Other;
    }

    private string NameIn(string fileName, string channel)
    {
        if (folder is not null)
        {
            return folder.Guarded(key, prefix: "", () => folder[fileName].Metadata.Channel(channel)).Name;
        }

        string[] names = [.. roles.Given().Select(role => role.Name)];
        return Array.Find(names, name => name.Equals(channel.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw file.Error(
                key,
                $"the stand-ins have no channel '{channel}'. They have: {string.Join(", ", names)}."
            );
    }
}
