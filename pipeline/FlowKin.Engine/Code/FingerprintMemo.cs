using FlowKin.Engine.Keys;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Code;

/// <summary>Keeps fingerprints in the store, so that a run of an unchanged program reads no IL and never loads Cecil.</summary>
internal sealed class FingerprintMemo(Store store, AssemblyFolder folder)
{
    private readonly Dictionary<string, CodeFingerprint> _known = [];
    private CodeReader? _reader;

    public CodeFingerprint Of(IEnumerable<Type> types)
    {
        var roots = types
            .SelectMany(Definitions)
            .Select(type => (Assembly: type.Assembly.GetName().Name!, Type: type.FullName!.Replace('+', '/')))
            .Distinct()
            .ToList();

        // The engine's own build is part of the name, because it decides how code is hashed.
        var name = ContentHash.OfParts(
            roots
                .Select(root => $"{root.Type} {folder.BuildOf(root.Assembly)}")
                .Append(typeof(Work).Module.ModuleVersionId.ToString())
                .Order(StringComparer.Ordinal)
        );
        if (!_known.TryGetValue(name, out var fingerprint))
        {
            _known[name] = fingerprint = Recall(name) ?? Compute(name, roots);
        }

        return fingerprint;
    }

    private static IEnumerable<Type> Definitions(Type type) =>
        type switch
        {
            { HasElementType: true } => Definitions(type.GetElementType()!),
            { IsConstructedGenericType: true } => type
                .GenericTypeArguments.SelectMany(Definitions)
                .Append(type.GetGenericTypeDefinition()),
            _ => [type],
        };

    private CodeFingerprint? Recall(string name) =>
        store.ReadFingerprint(name) is { } memo && memo.Builds.All(build => folder.BuildOf(build.Key) == build.Value)
            ? memo
            : null;

    private CodeFingerprint Compute(string name, List<(string Assembly, string Type)> roots)
    {
        _reader ??= new CodeReader(folder);
        var fingerprint = _reader.Fingerprint(roots.Where(root => AssemblyFolder.IsOurs(root.Assembly)));
        store.WriteFingerprint(name, fingerprint);
        return fingerprint;
    }
}
