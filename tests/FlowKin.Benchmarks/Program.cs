using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FlowKin.Benchmarks;

// Arguments: the repository, and then the names of the benchmarks to run, or none for all.
if (args is [CleaningBenchmark.Child, var step, var folder])
{
    CleaningBenchmark.RunChild(step, folder);
    return 0;
}

var output = Path.Combine(args[0], "artifacts", "benchmarks");
var kernels = DefaultConfig
    .Instance.WithArtifactsPath(output)
    .WithOptions(ConfigOptions.DisableOptimizationsValidator)
    .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(7));
var runs = new RunBenchmarks(args[0], output);
var all = new OrderedDictionary<string, Action>
{
    ["simulator"] = () => BenchmarkRunner.Run<SimulatorBenchmark>(kernels),
    ["likelihood"] = () => BenchmarkRunner.Run<LikelihoodBenchmark>(kernels),
    ["training"] = TrainingBenchmark.Run,
    ["cleaning"] = () => CleaningBenchmark.Run(Path.Combine(output, "cleaning")),
    ["example"] = runs.Example,
    ["doses"] = runs.Doses,
    ["law"] = runs.LawError,
    ["coverage"] = runs.Coverage,
    ["paper"] = runs.Paper,
    ["course"] = runs.Course,
    ["pulses"] = runs.Pulses,
    ["plate"] = runs.Plate,
    ["wells"] = runs.Wells,
    ["wells384"] = runs.Wells384,
};
if (args.Skip(1).FirstOrDefault(name => !all.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine(
        $"error: --only {unknown}: unknown benchmark; expected one of {string.Join(", ", all.Keys)}"
    );
    return 2;
}

foreach (var name in args.Length > 1 ? args.Skip(1) : all.Keys)
{
    Console.WriteLine($"## {name}");
    all[name]();
}

return 0;
