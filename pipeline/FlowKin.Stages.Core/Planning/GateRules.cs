using FlowKin.Configuration;
using FlowKin.Cytometry.Gates;
using FlowKin.Stages.Parameters;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>Turns one entry of experiment.gates into a gate, or says what is wrong with it.</summary>
/// <param name="key">Where the entry stands in the parameter file.</param>
internal sealed class GateRules(ParameterFile file, string[] key)
{
    private const string Forms =
        "write a range as {channel: NAME, min: 1000, max: 5000}, "
        + "a polygon as {channels: [X, Y], polygon: [[x, y], [x, y], [x, y]]}, "
        + "and an imported gate as {file: analysis.wsp, population: NAME}";

    /// <summary>Null unless the entry names a file of gates or a population.</summary>
    public (PathValue File, string Population)? ImportOf(GateParameters entry) =>
        entry switch
        {
            { File: null, Population: null } => null,
            {
                File: { } gates,
                Population: { } population,
                Channel: null,
                Channels: null,
                Polygon: null,
                Min: null,
                Max: null
            } => (gates, population),
            _ => throw file.Error(key, $"needs both file and population, and nothing else, to import a gate; {Forms}"),
        };

    public Gate GateOf(GateParameters entry) =>
        entry switch
        {
            { Channel: { } channel, Channels: null, Polygon: null } => RangeOf(channel, entry.Min, entry.Max),
            { Channels: [var x, var y], Polygon: { } corners, Channel: null, Min: null, Max: null } => new PolygonGate(
                x,
                y,
                PolygonOf(corners)
            ),
            _ => throw file.Error(key, $"is neither a range nor a polygon; {Forms}"),
        };

    private static string Show(Point corner) => Invariant($"[{corner.X}, {corner.Y}]");

    private RangeGate RangeOf(string channel, double? min, double? max)
    {
        if (min is null && max is null)
        {
            throw file.Error(key, "needs min, max or both");
        }

        if (min >= max)
        {
            throw file.Error(key, Invariant($"keeps nothing; min ({min}) must be below max ({max})"));
        }

        return new RangeGate(channel, min, max);
    }

    private Polygon PolygonOf(IReadOnlyList<IReadOnlyList<double>> corners)
    {
        string[] place = [.. key, "polygon"];
        foreach (var (index, corner) in corners.Index())
        {
            if (corner.Count != 2)
            {
                throw file.Error([.. place, Invariant($"{index}")], "is no corner; write each as two numbers, [x, y]");
            }
        }

        var polygon = Polygon.Through(corners.Select(corner => new Point(corner[0], corner[1])));
        if (polygon.Corners.Count < 3)
        {
            throw file.Error(place, "needs at least three different corners");
        }

        if (polygon.IsFlat())
        {
            throw file.Error(place, "has no inside, since its corners lie on one line");
        }

        if (polygon.Crossing() is var (first, second))
        {
            throw file.Error(
                place,
                $"crosses itself: the side from {Show(first.From)} to {Show(first.To)} meets that from "
                    + $"{Show(second.From)} to {Show(second.To)}; list the corners in order around the outline"
            );
        }

        return polygon;
    }
}
