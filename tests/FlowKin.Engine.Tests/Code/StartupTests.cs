using System.Reflection;
using System.Runtime.Loader;
using FlowKin.Engine.Tests.Fixtures;

namespace FlowKin.Engine.Tests.Code;

public sealed class StartupTests
{
    [Fact]
    public void An_unchanged_rerun_loads_neither_Cecil_nor_Parquet()
    {
        using var folder = new ScratchFolder();
        var data = folder.Write("data.txt", "a b");

        Assert.Superset(new HashSet<string> { "Mono.Cecil", "Parquet" }, AssembliesLoadedByRun(data, folder.Root));
        Assert.Equal(["FlowKin.Engine", "FlowKin.Engine.Tests"], AssembliesLoadedByRun(data, folder.Root).Order());
    }

    internal static void Run(string data, string outFolder) =>
        Scheduler.Start(new Study(data, data).Graph(), new RunOptions(outFolder, Jobs: 1)).Wait();

    private static HashSet<string> AssembliesLoadedByRun(string data, string outFolder)
    {
        var context = new FreshContext();
        context
            .LoadFromAssemblyName(typeof(StartupTests).Assembly.GetName())
            .GetType(typeof(StartupTests).FullName!)!
            .GetMethod(nameof(Run), BindingFlags.Static | BindingFlags.NonPublic)!
            .Invoke(obj: null, [data, outFolder]);
        return
        [
            .. context
                .Assemblies.Select(assembly => assembly.GetName().Name!)
                .Where(name => !name.StartsWith("xunit", StringComparison.Ordinal)),
        ];
    }

    /// <summary>Loads its own copy of every assembly outside the framework, as a new process would.</summary>
    private sealed class FreshContext : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll") is var path && File.Exists(path)
                ? LoadFromAssemblyPath(path)
                : null;
    }
}
