using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Cytometry.Gates;

/// <summary>One axis of an imported gate.</summary>
/// <param name="Channels">Those of the file that it is named after: one, or the two of a ratio.</param>
/// <param name="Read">Each event's value, after any compensation.</param>
internal sealed record Dimension(IReadOnlyList<FcsChannel> Channels, Func<FcsDataSet, double[]> Read)
{
    public GateScale Scale { get; init; } = GateScale.Plain;

    public static Dimension Of(FcsChannel channel) => new([channel], events => events.Scaled(channel).Values);

    /// <summary>By the file's own spillover matrix, if that covers it.</summary>
    public static Dimension AsFileCompensates(FcsChannel channel, FcsMetadata file) =>
        file.Spillover?.Channels.Contains(channel) == true
            ? new([channel], events => events.Compensated(channel))
            : Of(channel);

    /// <summary>FlowJo writes a slash in a channel's name as an underscore.</summary>
    public static FcsChannel? ChannelIn(FcsMetadata file, string name) =>
        file.Channels.FirstOrDefault(channel => channel.Name == name)
        ?? file.Channels.FirstOrDefault(channel =>
            channel.Name.Replace('/', '_').Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        );

    public static FcsChannel RequiredChannel(FcsMetadata file, string name) =>
        ChannelIn(file, name)
        ?? throw new CytometryException(
            $"it needs the channel '{name}', and the file has only {string.Join(", ", file.Channels)}"
        );

    public double[] Positions(FcsDataSet events) => Array.ConvertAll(Read(events), Scale.PositionOf);
}

/// <summary>A matrix of spillover that comes with the gates.</summary>
/// <param name="Spectra">For each dye, how much of it each detector sees.</param>
/// <param name="IsInverted">Whether its rows instead give each detector's part in each dye.</param>
internal sealed record Compensation(IReadOnlyList<string> Detectors, double[][] Spectra, bool IsInverted = false)
{
    public Dimension Unmixed(int dye, FcsMetadata file)
    {
        FcsChannel[] detectors = [.. Detectors.Select(name => Dimension.RequiredChannel(file, name))];
        var weights = WeightsOf(dye);
        double[] Read(FcsDataSet events)
        {
            var sums = new double[events.Metadata.EventCount];
            foreach (var (detector, weight) in detectors.Zip(weights).Where(term => term.Second != 0))
            {
                var values = events.Scaled(detector).Values;
                for (var row = 0; row < sums.Length; row++)
                {
                    sums[row] += weight * values[row];
                }
            }

            return sums;
        }

        var isSquare = Spectra.Length == detectors.Length;
        var ownDetector = isSquare ? dye : weights.MaximumIndex();
        return new Dimension([detectors[ownDetector]], Read);
    }

    /// <summary>With more detectors than dyes, by least squares.</summary>
    private Vector<double> WeightsOf(int dye)
    {
        var isRectangular = Spectra.Length > dye && Array.TrueForAll(Spectra, row => row.Length == Spectra[0].Length);
        var detectorCount = IsInverted ? Spectra.Length : Spectra.FirstOrDefault()?.Length;
        CytometryException.Require(
            isRectangular && detectorCount == Detectors.Count && dye < Spectra[0].Length,
            "its matrix of spillover does not match its detectors"
        );
        var matrix = CreateMatrix.DenseOfRowArrays(Spectra);
        if (IsInverted)
        {
            return matrix.Column(dye);
        }

        CytometryException.Require(
            matrix.Enumerate().All(double.IsFinite) && matrix.Rank() == Spectra.Length,
            "its matrix of spillover is singular"
        );
        return matrix.PseudoInverse().Column(dye);
    }
}
