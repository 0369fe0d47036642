namespace FlowKin.Cytometry;

/// <summary>
/// Reads FCS 2.0 to 3.2 list-mode files. A file has at least one data set, and most have exactly one.
/// </summary>
public static class FcsReader
{
    public static IReadOnlyList<FcsDataSet> Read(string path) => Open(path, stream => ReadEvents(stream, path));

    /// <summary>Reads a seekable stream. Messages call it <paramref name="source"/>.</summary>
    public static IReadOnlyList<FcsDataSet> Read(Stream stream, string source) =>
        Naming(source, () => ReadEvents(stream, source));

    /// <summary>Reads no events, yet makes every check that <see cref="Read(string)"/> makes.</summary>
    public static IReadOnlyList<FcsMetadata> ReadMetadata(string path) =>
        Open(path, stream => new MetadataReader(stream, path).ReadAll());

    /// <summary>One data set, from 1, and how many there are.</summary>
    internal static (FcsDataSet DataSet, int Count) ReadOne(string path, int number)
    {
        return Open(path, ReadChosen);

        (FcsDataSet, int) ReadChosen(Stream stream)
        {
            var dataSets = new MetadataReader(stream, path).ReadAll();
            var chosen = dataSets.Count > 1 ? dataSets[number - 1] : dataSets[0];
            return (ReadEvents(stream, chosen), dataSets.Count);
        }
    }

    private static List<FcsDataSet> ReadEvents(Stream stream, string source) =>
        new MetadataReader(stream, source).ReadAll().ConvertAll(metadata => ReadEvents(stream, metadata));

    private static FcsDataSet ReadEvents(Stream stream, FcsMetadata metadata)
    {
        var data = new byte[metadata.EventCount * metadata.EventBytes];
        stream.Position = metadata.DataStart;
        stream.ReadExactly(data);
        return new FcsDataSet(metadata, new DataSegment(data, metadata));
    }

    internal static T Open<T>(string path, Func<Stream, T> read)
    {
        return Naming(path, OpenAndRead);

        T OpenAndRead()
        {
            CytometryException.Require(File.Exists(path), "There is no such file.");
            using var stream = File.OpenRead(path);
            return read(stream);
        }
    }

    /// <summary>Puts the source's name before the message of any error in reading it.</summary>
    internal static T Naming<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is CytometryException or IOException or UnauthorizedAccessException)
        {
            throw new CytometryException($"{source}: {error.Message}", error);
        }
    }
}
