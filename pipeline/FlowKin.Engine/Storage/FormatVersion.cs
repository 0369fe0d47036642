namespace FlowKin.Engine.Storage;

/// <summary>The one field that every future version of a store or results folder must keep.</summary>
internal sealed record FormatVersion(int Format)
{
    public const int Current = 1;

    /// <returns>The version in the file, or null if there is none to read.</returns>
    public static int? RefuseIfNewer(string path)
    {
        var format = RecordFile.Read(path, RecordJson.Default.FormatVersion)?.Format;
        if (format > Current)
        {
            throw new InputException(
                $"{Path.GetDirectoryName(path)} was written by a newer FlowKin: "
                    + $"it has format {format}, and this version reads up to {Current}. "
                    + "Upgrade FlowKin, or choose another folder with --out."
            );
        }

        return format;
    }
}
