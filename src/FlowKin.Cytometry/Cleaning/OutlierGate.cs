using System.Collections;

namespace FlowKin.Cytometry;

/// <summary>Whitens the features, trains a one-class SVM on a sample of the rows, and scores them all.</summary>
internal static class OutlierGate
{
    /// <summary>Rows are scored in blocks, so that no feature is ever held for a whole sample.</summary>
    private const int BlockRows = 1024;

    /// <summary>
    /// A bit for each of the sample's events, set for the outliers among the rows. Null if no feature varies.
    /// </summary>
    public static BitArray? Find(
        IReadOnlyList<Func<int, double>> features,
        int[] rows,
        int eventCount,
        CleaningOptions options
    )
    {
        var training = Columns(OrderStatistics.EvenSample(rows, options.TrainingCap));
        var whitening = Whitening.Fit(training);
        if (whitening.Dimensions == 0)
        {
            return null;
        }

        var svm = OneClassSvm.Train(whitening.Apply(training), options.Nu, options.Gamma);
        var outliers = new BitArray(eventCount);
        foreach (var block in rows.Chunk(BlockRows))
        {
            var scores = svm.Score(whitening.Apply(Columns(block)));
            for (var i = 0; i < block.Length; i++)
            {
                // Events on the boundary are inside. On a coarse scale many share one point, so rounding must not
                // decide.
                outliers[block[i]] = scores[i] < -OneClassSvm.Tolerance;
            }
        }

        return outliers;

        double[][] Columns(int[] chosen) => [.. features.Select(feature => chosen.Select(feature).ToArray())];
    }
}
