using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace FlowKin.Engine.Storage;

/// <summary>The engine's own JSON files.</summary>
internal static class RecordFile
{
    /// <summary>Null if the file is missing or malformed: every record can be made again.</summary>
    public static T? Read<T>(string path, JsonTypeInfo<T> shape)
        where T : class
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize(File.ReadAllBytes(path), shape) : null;
        }
        catch (Exception error) when (error is JsonException or FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>A reader sees the old file or the new one, never a part.</summary>
    public static void Write<T>(string path, T value, JsonTypeInfo<T> shape)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        var draft = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = File.Create(draft))
            {
                var layout = new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                };
                using var writer = new Utf8JsonWriter(stream, layout);
                JsonSerializer.Serialize(writer, value, shape);
                stream.WriteByte((byte)'\n');
            }

            HeldFiles.MoveFile(draft, path);
        }
        finally
        {
            HeldFiles.UnlessHeld(() => File.Delete(draft));
        }
    }
}
