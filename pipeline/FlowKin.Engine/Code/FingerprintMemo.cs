using FlowKin.Engine.Keys;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Code;

/// <summary>
/// Keeps fingerprints in the store, so that a run of an unchanged program reads no IL and never loads Cecil.
/// </summary>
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
        var engineBuild = typeof(Work).Module.ModuleVersionId.ToString();
        var rootBuilds = roots.Select(root => $"{root.Type} {folder.BuildOf(root.Assembly)}");
        var name = ContentHash.OfParts(rootBuilds.Append(engineBuild).Order(StringComparer.Ordinal));
        if (!_known.TryGetValue(name, out var fingerprint))
        {
            fingerprint = Recall(name) ?? Compute(name, roots);
            _known[name] = fingerprint;
        }

        return fingerprint;
    }

    /// <summary>The plain types that an array or a generic instance is made of.</summary>
    private static IEnumerable<Type> Definitions(Type type)
    {
        if (type.HasElementType)
        {
            return Definitions(type.GetElementType()!);
        }

        if (type.IsConstructedGenericType)
        {
            return type.GenericTypeArguments.SelectMany(Definitions).Append(type.GetGenericTypeDefinition());
        }

        return [type];
    }

    private CodeFingerprint? Recall(string name)
    {
        var stored = store.ReadFingerprint(name);
        if (stored is null)
        {
            return null;
        }

        var isCurrent = stored.Builds.All(build => folder.BuildOf(build.Key) == build.Value);
        return isCurrent ? stored : null;
    }

    private CodeFingerprint Compute(string name, List<(string Assembly, string Type)> roots)
    {
        _reader ??= new CodeReader(folder);
        var fingerprint = _reader.Fingerprint(roots.Where(root => AssemblyFolder.IsOurs(root.Assembly)));
        store.WriteFingerprint(name, fingerprint);
        return fingerprint;
    }
}
