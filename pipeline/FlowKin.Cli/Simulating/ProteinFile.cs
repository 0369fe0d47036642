using System.Buffers.Text;
using System.Text;
using FlowKin.Engine;
using FlowKin.Engine.Storage;
using Parquet;
using Parquet.Schema;

namespace FlowKin.Cli.Simulating;

/// <summary>
/// A CSV or Parquet file with one integer column. It is written piece by piece, and appears whole or not at all.
/// </summary>
internal sealed class ProteinFile
{
    private const string Column = "proteins";
    private const int PiecesPerRowGroup = 64;

    private readonly string _path;
    private readonly Action<Stream, IEnumerable<long[]>> _format;

    public ProteinFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"--out {path}: that is a folder; expected a file");
        }

        _path = Path.GetFullPath(path);
        _format = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".CSV" => WriteCsv,
            ".PARQUET" => (stream, pieces) => WriteParquetAsync(stream, pieces).GetAwaiter().GetResult(),
            _ => throw new InputException($"--out {path}: expected a name that ends in .csv or .parquet"),
        };
    }

    public void Write(IEnumerable<long[]> pieces)
    {
        var folder = Path.GetDirectoryName(_path)!;
        var draft = Path.Combine(folder, $".flowkin-{Guid.NewGuid():N}.partial");
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = File.Create(draft, bufferSize: 1 << 16))
            {
                _format(stream, pieces);
            }

            HeldFiles.MoveFile(draft, _path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason = error.Message.Replace(draft, folder, StringComparison.Ordinal);
            throw new IOException($"cannot write {_path}: {reason}", error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                HeldFiles.Delete(draft);
            }
        }
    }

    private static void WriteCsv(Stream stream, IEnumerable<long[]> pieces)
    {
        stream.Write(Encoding.ASCII.GetBytes(Column + "\n"));
        Span<byte> line = stackalloc byte[24];
        foreach (var piece in pieces)
        {
            foreach (var proteins in piece)
            {
                Utf8Formatter.TryFormat(proteins, line, out var digits);
                line[digits] = (byte)'\n';
                stream.Write(line[..(digits + 1)]);
            }
        }
    }

    private static async Task WriteParquetAsync(Stream stream, IEnumerable<long[]> pieces)
    {
        var field = new DataField<long>(Column);
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(field), stream, options);
        foreach (var group in pieces.Chunk(PiecesPerRowGroup))
        {
            using var rows = writer.CreateRowGroup();
            await rows.WriteAsync<long>(field, group.SelectMany(piece => piece).ToArray().AsMemory());
        }
    }
}
