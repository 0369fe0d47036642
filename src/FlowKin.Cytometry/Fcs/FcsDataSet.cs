using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Cytometry;

/// <summary>The events of one data set. Each call decodes afresh, so only DATA's bytes stay in memory.</summary>
public sealed class FcsDataSet
{
    private readonly DataSegment _data;
    private readonly ulong[] _overflowBits;

    internal FcsDataSet(FcsMetadata metadata, DataSegment data)
    {
        _data = data;
        var above = metadata.Channels.Select(data.BitsAboveRange).ToArray();
        _overflowBits = Array.ConvertAll(above, bits => bits.Overflow);
        var warnings = metadata.Warnings.ToList();
        var flagged = Names(channel => above[channel.Index].Flags != 0);
        if (flagged.Length > 0)
        {
            warnings.Add(
                new Note(
                    "fcs-masked-bits",
                    $"Bits above $PnR are set in {flagged}; they are taken for the instrument's flags and ignored."
                )
            );
        }

        var overflowed = Names(channel => above[channel.Index].Overflow != 0 && channel != metadata.TimeChannel);
        if (overflowed.Length > 0)
        {
            warnings.Add(
                new Note("fcs-overflow", $"Values overflow $PnR in {overflowed}; those events count as saturated.")
            );
        }

        Metadata = metadata with { Warnings = warnings };

        string Names(Func<FcsChannel, bool> rule) =>
            string.Join(", ", metadata.Channels.Where(rule).Select(channel => channel.Name));
    }

    /// <summary>Its warnings include those that only the events reveal.</summary>
    public FcsMetadata Metadata { get; }

    /// <summary>
    /// Values as the standard defines them: masked to $PnR, before $PnE and $PnG. For analysis use
    /// <see cref="Scaled(FcsChannel)"/>.
    /// </summary>
    public double[] Stored(FcsChannel channel) => _data.Decode(channel, channel.Mask);

    public ScaledChannel Scaled(string channelName) => Scaled(Metadata.Channel(channelName));

    public ScaledChannel Scaled(FcsChannel channel)
    {
        var values = Unwrapped(channel);
        var top = channel.IsInteger ? IntegerTop(channel) : FloatingTop(channel, values);
        for (var row = 0; row < values.Length; row++)
        {
            values[row] = channel.Scale(Math.Min(values[row], top));
        }

        return new ScaledChannel(values, Ceiling: channel.Scale(top));
    }

    /// <summary>
    /// When each event was acquired: in seconds, or in ticks if <see cref="FcsMetadata.SecondsPerTick"/> is null.
    /// Null without a time channel. $PnG is left out, because BD repeats the time step in it.
    /// </summary>
    public double[]? AcquisitionTimes()
    {
        if (AcquisitionClock.Of(Metadata.Channels) is not { } clock)
        {
            return null;
        }

        var step = Metadata.SecondsPerTick ?? 1;
        return Array.ConvertAll(clock.Ticks(Unwrapped), ticks => ticks * step);
    }

    /// <summary>Scaled values with the other dyes' spillover removed: a column of (scaled events)·S⁻¹.</summary>
    public double[] Compensated(FcsChannel channel)
    {
        var spillover = Metadata.Spillover
            ?? throw new CytometryException($"{Metadata.Source} has no usable $SPILLOVER, which compensation needs.");
        CytometryException.Require(
            spillover.Channels.Contains(channel),
            $"The spillover matrix of {Metadata.Source} does not cover {channel.Name}. It covers: "
                + $"{string.Join(", ", spillover.Channels)}."
        );
        var unit = CreateVector.DenseOfEnumerable(spillover.Channels.Select(other => other == channel ? 1.0 : 0));
        var weights = CreateMatrix.DenseOfRowArrays(spillover.Matrix).Solve(unit);
        CytometryException.Require(
            weights.All(double.IsFinite),
            $"The spillover matrix of {Metadata.Source} is singular; compensation needs its inverse."
        );
        var result = new double[Metadata.EventCount];
        foreach (var (other, weight) in spillover.Channels.Zip(weights))
        {
            if (weight == 0)
            {
                continue;
            }

            var values = Scaled(other).Values;
            for (var row = 0; row < result.Length; row++)
            {
                result[row] += weight * values[row];
            }
        }

        return result;
    }

    /// <summary>Scaled values or, for the time channel, times.</summary>
    internal ScaledChannel AsShown(FcsChannel channel) =>
        channel == Metadata.TimeChannel
            ? new ScaledChannel(AcquisitionTimes()!, Ceiling: double.PositiveInfinity)
            : Scaled(channel);

    private static double IntegerTop(FcsChannel channel) =>
        Math.Min(Math.Ceiling(channel.Range), Math.Pow(256, channel.ByteWidth)) - 1;

    // Floating-point data may exceed $PnR, which is then only a display range: the top shows as a pile-up, or not at
    // all.
    private static double FloatingTop(FcsChannel channel, double[] values)
    {
        var largest = values.Where(double.IsFinite).DefaultIfEmpty().Max();
        if (largest <= channel.Range)
        {
            return channel.Range >= 256 ? channel.Range - 1 : channel.Range;
        }

        return values.AsSpan().Count(largest) >= 3 ? largest : double.PositiveInfinity;
    }

    private double[] Unwrapped(FcsChannel channel) =>
        _data.Decode(channel, channel.Mask | _overflowBits[channel.Index]);
}

/// <summary>A channel's values with $PnE and $PnG applied.</summary>
/// <param name="Ceiling">
/// The top of the detector's range; infinite if there is none. A saturated event has exactly this value.
/// </param>
public sealed record ScaledChannel(double[] Values, double Ceiling)
{
    /// <summary>For each event, whether it reached the top of the range or overflowed it.</summary>
    public bool[] Saturated() => Array.ConvertAll(Values, value => value >= Ceiling);
}
