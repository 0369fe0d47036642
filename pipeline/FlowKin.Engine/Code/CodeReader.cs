using FlowKin.Engine.Keys;
using Mono.Cecil;

namespace FlowKin.Engine.Code;

/// <summary>Walks from some types to all of ours that they can reach, and hashes those.</summary>
internal sealed class CodeReader(AssemblyFolder folder)
{
    // The rest of the engine decides when a task runs, never what it writes.
    private static readonly string[] EngineTypesThatShapeOutputs =
    [
        nameof(Work),
        nameof(TaskContext),
        nameof(Artifact),
        nameof(Table),
    ];

    private readonly Dictionary<string, ModuleDefinition> _modules = [];
    private readonly Dictionary<TypeDefinition, Reach> _reaches = [];
    private readonly Dictionary<MemberReference, MemberName> _names = [];
    private readonly Dictionary<TypeReference, TypeDefinition> _definitions = [];
    private readonly string _engine = typeof(Work).Assembly.GetName().Name!;

    /// <param name="roots">Types by their full names, with '/' before a nested one.</param>
    public CodeFingerprint Fingerprint(IEnumerable<(string Assembly, string Type)> roots)
    {
        var reached = new List<TypeDefinition>();
        var libraries = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var consulted = new HashSet<string>();
        HashSet<TypeDefinition> met = [.. roots.Select(root => Find(root.Assembly, root.Type))];
        var pending = new Stack<TypeDefinition>(met);
        while (pending.TryPop(out var type))
        {
            consulted.Add(AssemblyOf(type));
            if (!ShapesOutputs(type))
            {
                continue;
            }

            reached.Add(type);

            var reach = ReachOf(type);
            foreach (var mentioned in reach.OurTypes)
            {
                if (met.Add(mentioned))
                {
                    pending.Push(mentioned);
                }
            }

            foreach (var assembly in reach.Libraries)
            {
                if (consulted.Add(assembly.Name) && VersionOf(assembly) is { } version)
                {
                    libraries[assembly.Name] = version;
                }
            }
        }

        var code = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var typesOfModule in reached.GroupBy(type => type.Module))
        {
            var module = typesOfModule.Key;
            code.Add(module.Assembly.Name.Name, Hash(module, typesOfModule));
        }

        var builds = consulted.ToDictionary(name => name, folder.BuildOf);
        return new CodeFingerprint(code, libraries, builds);
    }

    private static string AssemblyOf(TypeDefinition type) => type.Module.Assembly.Name.Name;

    private bool ShapesOutputs(TypeDefinition type)
    {
        if (type.DeclaringType is { } outer)
        {
            return ShapesOutputs(outer);
        }

        // It pools the static data of the whole assembly. A listing holds the data that its own type uses.
        if (type.Name == "<PrivateImplementationDetails>")
        {
            return false;
        }

        var isInEngine = AssemblyOf(type) == _engine;
        if (!isInEngine)
        {
            return true;
        }

        var isFileFormat = type.Namespace == typeof(Formats.JsonFormat).Namespace;
        return isFileFormat || EngineTypesThatShapeOutputs.Contains(type.Name);
    }

    // The framework counts once, by its major version, so that a security patch of the runtime reruns nothing.
    private string? VersionOf(AssemblyNameReference assembly) =>
        assembly.Name switch
        {
            var name when folder.Has(name) => folder.VersionOf(name) ?? assembly.Version.ToString(),
            "System.Runtime" => assembly.Version.ToString(2),
            var name when name.StartsWith("System", StringComparison.Ordinal) => null,
            _ => assembly.Version.ToString(),
        };

    private string Hash(ModuleDefinition module, IEnumerable<TypeDefinition> types)
    {
        var listings = types.Select(type => ReachOf(type).Listing).ToList();
        var parts = listings.ConvertAll(listing => listing.Hash);

        // A resource's name is often computed, so a type that loads one could load any.
        if (listings.Exists(listing => listing.LoadsResources))
        {
            foreach (var resource in module.Resources.OfType<EmbeddedResource>())
            {
                parts.Add($"{resource.Name} {ContentHash.OfBytes(resource.GetResourceData())}");
            }
        }

        return ContentHash.OfParts(parts.Order(StringComparer.Ordinal));
    }

    private Reach ReachOf(TypeDefinition type)
    {
        if (_reaches.TryGetValue(type, out var known))
        {
            return known;
        }

        // A module initializer runs before any other code of its assembly.
        var reach = new Reach(
            new TypeListing(type, _names),
            OurTypes: [type.Module.GetType("<Module>")],
            Libraries: []
        );
        foreach (var mention in reach.Listing.Mentions)
        {
            var assembly = mention.Scope as AssemblyNameReference ?? mention.Module.Assembly.Name;
            if (AssemblyFolder.IsOurs(assembly.Name))
            {
                reach.OurTypes.Add(DefinitionOf(mention, assembly.Name));
            }
            else
            {
                reach.Libraries.Add(assembly);
            }
        }

        _reaches[type] = reach;
        return reach;
    }

    private TypeDefinition DefinitionOf(TypeReference mention, string assembly)
    {
        if (!_definitions.TryGetValue(mention, out var definition))
        {
            definition = Find(assembly, mention.FullName);
            _definitions[mention] = definition;
        }

        return definition;
    }

    private TypeDefinition Find(string assembly, string type)
    {
        if (!_modules.TryGetValue(assembly, out var module))
        {
            // In memory, so that no file stays open while the run lasts.
            module = ModuleDefinition.ReadModule(folder.PathOf(assembly), new ReaderParameters { InMemory = true });
            _modules[assembly] = module;
            ((BaseAssemblyResolver)module.AssemblyResolver).AddSearchDirectory(folder.Root);
        }

        return module.GetType(type)
            ?? throw new InvalidOperationException(
                $"{folder.PathOf(assembly)} has no type {type}. Rebuild or reinstall FlowKin."
            );
    }

    /// <summary>A type's listing, and what that leads to in one step.</summary>
    private sealed record Reach(
        TypeListing Listing,
        List<TypeDefinition> OurTypes,
        HashSet<AssemblyNameReference> Libraries
    );
}

/// <param name="Code">By assembly, the hash of the reached types.</param>
/// <param name="Libraries">Versions of the third-party assemblies that they use.</param>
/// <param name="Builds">
/// The module version id of each file consulted. While these hold, so does the fingerprint.
/// </param>
internal sealed record CodeFingerprint(
    IReadOnlyDictionary<string, string> Code,
    IReadOnlyDictionary<string, string> Libraries,
    IReadOnlyDictionary<string, string> Builds
);
