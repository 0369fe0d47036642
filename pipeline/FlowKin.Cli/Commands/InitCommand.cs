using System.CommandLine;
using FlowKin.Cli.Starting;
using FlowKin.Engine;
using FlowKin.Stages;

namespace FlowKin.Cli.Commands;

internal sealed class InitCommand : Subcommand
{
    private readonly Argument<string> _folder = new("FOLDER")
    {
        Description = "The folder that holds the experiment's files.",
    };
    private readonly ValueOption<string> _out = OptionKinds
        .Path("--out", "FILE")
        .Described("The parameter file to write. It must not exist.", fallback: "params.yaml");

    public InitCommand()
        : base("init", "Look at a folder of event files, and write a first parameter file with its guesses marked.")
    {
        Add(_folder);
        Add(_out);
    }

    public override IReadOnlyList<string> Examples { get; } =
    ["flowkin init my-fcs-files", "flowkin init . --out salt.yaml"];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var folder = given.GetRequiredValue(_folder);
        var path = _out.Read(given);
        CheckPaths(folder, path);

        var guess = ExperimentGuess.Of(folder);
        var outFolder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        var dataFolder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var needsSheet = guess.Sheet is null && guess.IsUnlabelledPlate();
        var newSheet = needsSheet ? UnusedSheetName(outFolder) : null;
        var text = StarterFile.Of(
            guess,
            folderName: Path.GetFileName(dataFolder),
            data: Path.GetRelativePath(outFolder, dataFolder),
            newSheet
        );

        WriteNew(path, text);
        if (newSheet is not null)
        {
            WriteNew(Path.Combine(outFolder, newSheet), SheetGuess.ToFillIn(guess));
        }

        var schemaPath = Path.Combine(outFolder, StarterFile.SchemaName);
        if (!Path.Exists(schemaPath))
        {
            WriteNew(schemaPath, Pipeline.Schema);
        }

        var written = newSheet is null ? path : $"{path}, and {newSheet} to fill in";
        terminal.WriteLine(text);
        terminal.WriteLine($"Wrote {written}. Check the lines marked GUESS, and then run it with flowkin run.");
    }

    private static void CheckPaths(string folder, string path)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException($"{folder}: no such folder; name the one that holds the FCS files");
        }

        if (Path.Exists(path))
        {
            throw new InputException($"{path} exists already, and is left as it is; name another with --out");
        }

        if (Path.EndsInDirectorySeparator(path) || File.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"--out {path}: no file can have that path; expected one such as params.yaml");
        }
    }

    private static string UnusedSheetName(string folder)
    {
        var numbered = Enumerable.Range(2, 999).Select(number => FormattableString.Invariant($"samples-{number}.csv"));
        return numbered.Prepend("samples.csv").First(name => !Path.Exists(Path.Combine(folder, name)));
    }

    private static void WriteNew(string path, string text)
    {
        using var writer = new StreamWriter(File.Open(path, FileMode.CreateNew));
        writer.Write(text);
    }
}
