using static FlowKin.Engine.Tests.Fixtures.Workspace;

namespace FlowKin.Engine.Tests.Fixtures;

/// <summary>A pipeline in miniature: two files are ingested, each is sampled, and one report reads both.</summary>
internal sealed record Study(string Slow, string Fast, int Samples = 10, ulong Seed = 1)
{
    public static Study In(Workspace workspace) =>
        new(workspace.Files.Write("slow.txt", "a b"), workspace.Files.Write("fast.txt", "a b c"));

    public TaskGraph Graph()
    {
        var graph = new TaskGraph(Seed);
        TaskNode Fit(string name, string path)
        {
            var ingest = graph.Add(name, new Ingest(), Inputs(("file", TaskInput.FromFile(path))));
            return graph.Add(name, new Sample(new Settings(Samples)), Inputs(("count", ingest.File("count.json"))));
        }

        graph.Add("all", new Report(), Inputs(("slow", Fit("slow", Slow)), ("fast", Fit("fast", Fast))));
        return graph;
    }

    private sealed record Settings(int Samples);

    private sealed record Ingest : Work
    {
        public override string Stage => "ingest";

        public override void Run(TaskContext context)
        {
            var words = File.ReadAllText(context.InputFile("file")).Split(' ');
            context.WriteTable("words", new Table().With("word", words));
            context.WriteJson("count", words.Length);
        }
    }

    private sealed record Sample(Settings Mcmc) : Work
    {
        public override string Stage => "mcmc";

        public override bool UsesSeed => true;

        public override void Run(TaskContext context) =>
            context.WriteJson("draws", $"{File.ReadAllText(context.InputFile("count"))} {Mcmc.Samples} {context.Seed}");
    }

    private sealed record Report : Work
    {
        public override string Stage => "report";

        public override void Run(TaskContext context) =>
            context.WriteJson("report", context.Roles.Select(role => context.Input(role).ReadJson<string>("draws")));
    }
}
