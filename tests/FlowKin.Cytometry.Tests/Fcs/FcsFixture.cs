using System.Globalization;
using System.Text;

namespace FlowKin.Cytometry.Tests;

/// <summary>
/// A small FCS file, laid out without the writer, in which any field can be wrong. TEXT starts at byte 58, padded to
/// byte 511, and DATA at 512. By default it has three events of two 16-bit channels: A = 1, 3, 5 and B = 2, 4, 6.
/// </summary>
internal sealed record FcsFixture
{
    public string Version { get; init; } = "FCS3.1";

    /// <summary>"KEY=VALUE" pairs, separated by spaces, that replace the defaults. "KEY=" removes one.</summary>
    public string Changes { get; init; } = "";

    /// <summary>Appended to TEXT as it is, in Latin-1.</summary>
    public string RawText { get; init; } = "";

    public string DataHex { get; init; } = "0100 0200 0300 0400 0500 0600";

    public (int First, int Last)? HeaderData { get; init; }

    public int TrailingBytes { get; init; }

    public byte[] Bytes()
    {
        var data = Convert.FromHexString(DataHex.Replace(" ", "", StringComparison.Ordinal));
        var defaults =
            $"$BEGINDATA=512 $ENDDATA={511 + data.Length} $BYTEORD=1,2,3,4 $DATATYPE=I $MODE=L $NEXTDATA=0 $PAR=2 $TOT=3 "
            + "$P1N=A $P1B=16 $P1R=1024 $P1E=0,0 $P2N=B $P2B=16 $P2R=1024 $P2E=0,0 ";
        var pairs = (defaults + Changes)
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .GroupBy(pair => pair[0], (_, versions) => versions.Last())
            .Where(pair => pair[1].Length > 0);
        var text = "/" + string.Concat(pairs.Select(pair => $"{pair[0]}/{pair[1]}/")) + RawText;
        var (first, last) = HeaderData ?? (512, 511 + data.Length);
        var header = string.Create(
            CultureInfo.InvariantCulture,
            $"{Version}    {58, 8}{511, 8}{first, 8}{last, 8}{0, 8}{0, 8}"
        );
        return [.. Encoding.Latin1.GetBytes((header + text).PadRight(512)), .. data, .. new byte[TrailingBytes]];
    }

    public FcsDataSet Read() => Read(Bytes())[0];

    public static IReadOnlyList<FcsDataSet> Read(byte[] bytes) =>
        FcsReader.Read(new MemoryStream(bytes), "fixture.fcs");
}
