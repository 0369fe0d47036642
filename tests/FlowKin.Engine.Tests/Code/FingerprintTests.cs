using FlowKin.Engine.Code;
using FlowKin.Engine.Storage;
using Mono.Cecil;

namespace FlowKin.Engine.Tests.Code;

public sealed class FingerprintTests : IDisposable
{
    private const string Tests = "FlowKin.Engine.Tests";
    private const string Engine = "FlowKin.Engine";

    private static readonly Dictionary<string, Action<ModuleDefinition>> Edits = new()
    {
        ["a rebuild"] = _ => { },
        ["a new version number"] = module => module.Assembly.Name.Version = new Version(9, 9),
        ["a new type that shifts all tokens"] = module =>
            module.Types.Insert(1, new TypeDefinition("A", "B", TypeAttributes.Class, module.TypeSystem.Object)),
        ["renumbered anonymous types"] = module =>
            module
                .Types.ToList()
                .ForEach(type =>
                    type.Name = type.Name.Replace("AnonymousType", "AnonymousType9", StringComparison.Ordinal)
                ),
        ["the simulator's code"] = module => ChangeFactor(module, "Simulator"),
        ["the figure's code"] = module => ChangeFactor(module, "Figure"),
        ["the simulator's static data"] = module =>
            OperandsOf(module, "Simulator")
                .OfType<FieldDefinition>()
                .First(field => field.InitialValue.Length > 0)
                .InitialValue[0]++,
        ["an attribute's argument"] = module =>
            Specimen(module, "Fit")
                .Properties.Single(property => property.Name == "Loss")
                .CustomAttributes[0]
                .ConstructorArguments[0] = new(module.TypeSystem.String, "cost"),
        ["a resource"] = module =>
            module.Resources.Add(new EmbeddedResource("template", ManifestResourceAttributes.Public, [1])),
    };

    private readonly ScratchFolder _folder = new();

    public FingerprintTests()
    {
        foreach (var assembly in new[] { Tests, Engine, "Parquet" })
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), _folder.PathOf(assembly + ".dll"));
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a rebuild", false, false)]
    [InlineData("a new version number", false, false)]
    [InlineData("a new type that shifts all tokens", false, false)]
    [InlineData("renumbered anonymous types", false, false)]
    [InlineData("the simulator's code", true, false)]
    [InlineData("the simulator's static data", true, false)]
    [InlineData("an attribute's argument", true, false)]
    [InlineData("the figure's code", false, true)]
    [InlineData("a resource", false, true)]
    public void An_edit_changes_only_the_stages_that_can_reach_it(string edit, bool changesTrain, bool changesDraw)
    {
        var before = Fingerprints();
        Rewrite(Tests, Edits[edit]);
        var after = Fingerprints();
        Assert.Equal(
            (changesTrain, changesDraw),
            (before.Train.Code[Tests] != after.Train.Code[Tests], before.Draw.Code[Tests] != after.Draw.Code[Tests])
        );
    }

    [Theory]
    [InlineData("FlowKin.Engine.Formats.ParquetFormat", true)]
    [InlineData("FlowKin.Engine.Scheduling.WorkerPool", false)]
    public void The_engine_counts_only_where_it_shapes_outputs(string type, bool changes)
    {
        var before = Fingerprints().Train;
        Rewrite(Engine, module =>
            module
                .GetType(type)
                .Fields.Add(new FieldDefinition("added", FieldAttributes.Static, module.TypeSystem.Int32))
        );
        var after = Fingerprints().Train;

        Assert.Equal(changes, before.Code[Engine] != after.Code[Engine]);
        Assert.Equal(before.Code[Tests], after.Code[Tests]);
    }

    [Fact]
    public void Only_reached_libraries_are_listed()
    {
        var libraries = Fingerprints().Train.Libraries;
        Assert.Equal(["Parquet", "System.Runtime"], libraries.Keys);
        Assert.Matches(@"^\d+\.\d+\.\d+", libraries["Parquet"]);
    }

    private static TypeDefinition Specimen(ModuleDefinition module, string name) =>
        module.GetType($"{typeof(Specimens).FullName}/{name}");

    private static IEnumerable<Mono.Cecil.Cil.Instruction> InstructionsOf(ModuleDefinition module, string name) =>
        Specimen(module, name).Methods.SelectMany(method => method.Body.Instructions);

    private static IEnumerable<object> OperandsOf(ModuleDefinition module, string name) =>
        InstructionsOf(module, name).Select(instruction => instruction.Operand);

    private static void ChangeFactor(ModuleDefinition module, string name)
    {
        var factor = InstructionsOf(module, name).Single(instruction => instruction.Operand is double);
        factor.Operand = Math.BitIncrement((double)factor.Operand);
    }

    // Through a store, so that a stale memo would fail these tests too.
    private (CodeFingerprint Train, CodeFingerprint Draw) Fingerprints()
    {
        var memo = new FingerprintMemo(new Store(_folder.Root, readOnly: false), new AssemblyFolder(_folder.Root));
        return (memo.Of([typeof(Specimens.Train)]), memo.Of([typeof(Specimens.Draw)]));
    }

    private void Rewrite(string assembly, Action<ModuleDefinition> edit)
    {
        var path = _folder.PathOf(assembly + ".dll");
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { InMemory = true });
        ((BaseAssemblyResolver)module.AssemblyResolver).AddSearchDirectory(AppContext.BaseDirectory);
        edit(module);
        module.Mvid = Guid.NewGuid();
        module.Write(path);
    }
}
