using System.Text.Json.Serialization;
using FlowKin.Engine.Code;
using FlowKin.Engine.Keys;
using FlowKin.Engine.Slurm;

namespace FlowKin.Engine.Storage;

/// <summary>Generated at compile time, because reflection would dominate a run in which nothing changed.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Batch))]
[JsonSerializable(typeof(Batch.Fault))]
[JsonSerializable(typeof(Batch.Job))]
[JsonSerializable(typeof(CodeFingerprint))]
[JsonSerializable(typeof(FormatVersion))]
[JsonSerializable(typeof(LastRun))]
[JsonSerializable(typeof(LastUse))]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(PublishedFiles))]
[JsonSerializable(typeof(RunRecord))]
internal sealed partial class RecordJson : JsonSerializerContext;
