using FlowKin.Engine.Tests.Fixtures;

namespace FlowKin.Engine.Tests;

public sealed class ResultsTests : IDisposable
{
    private readonly Workspace _workspace = new();
    private readonly Artifact _first;
    private readonly Artifact _second;

    public ResultsTests()
    {
        _first = Make("first", "report.html", "figures/old.svg");
        _second = Make("second", "report.html", "figures/new.svg");
        Results.Publish(_first, Destination);
    }

    private string Destination => _workspace.Files.PathOf("results/strain");

    private IEnumerable<string> Content =>
        Directory
            .GetFiles(Destination, "*", SearchOption.AllDirectories)
            .Select(path => $"{Path.GetRelativePath(Destination, path).Replace('\\', '/')}={File.ReadAllText(path)}")
            .Where(line => !line.StartsWith(".published.json", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void New_results_replace_the_old_as_a_whole()
    {
        Assert.Empty(Results.Publish(_second, Destination));
        Assert.Equal(["figures/new.svg=second", "report.html=second"], Content);
    }

    [Fact]
    public void Publishing_the_same_results_touches_nothing()
    {
        _workspace.Files.Write("results/strain/notes.txt", "mine");
        var before = _workspace.Snapshot();
        Results.Publish(_first, Destination);
        Assert.Equal(before, _workspace.Snapshot());
    }

    [Fact]
    public void Added_files_stay_and_every_edit_is_set_aside()
    {
        _workspace.Files.Write("results/strain/figures/.notes", "mine");
        _workspace.Files.Write("results/strain/report.html", "edit 1");
        Assert.Equal("edit 1", File.ReadAllText(Assert.Single(Results.Publish(_second, Destination))));
        _workspace.Files.Write("results/strain/report.html", "edit 2");
        Results.Publish(_second, Destination);

        Assert.Equal(
            [
                "figures/.notes=mine",
                "figures/new.svg=second",
                "report.html=second",
                "set-aside-1/report.html=edit 1",
                "set-aside-2/report.html=edit 2",
            ],
            Content
        );
    }

    [Fact]
    public void A_file_named_like_a_new_folder_is_set_aside()
    {
        _workspace.Files.Write("results/strain/tables", "mine");
        Results.Publish(Make("third", "tables/a.csv"), Destination);
        Assert.Equal(["set-aside-1/tables=mine", "tables/a.csv=third"], Content);
    }

    [Fact]
    public void Files_stranded_by_an_interrupted_publication_come_back()
    {
        _workspace.Files.Write("results/strain/notes.txt", "mine");
        Directory.Move(Destination, _workspace.Files.PathOf("results/.strain.old"));
        Results.Publish(_second, Destination);
        Assert.Equal(["figures/new.svg=second", "notes.txt=mine", "report.html=second"], Content);
    }

    [Fact]
    public void Results_of_a_newer_format_are_refused()
    {
        _workspace.Files.Write("results/strain/.published.json", "{\"format\": 2}");
        Assert.Throws<InputException>(() => Results.Publish(_second, Destination));
    }

    private Artifact Make(string text, params string[] files) =>
        _workspace.RunOne(context => Array.ForEach(files, file => File.WriteAllText(context.OutputPath(file), text)));
}
