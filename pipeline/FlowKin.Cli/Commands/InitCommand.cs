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
        .Described("The parameter file to write. It must not exist.", "params.yaml");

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
        var (folder, path) = (given.GetRequiredValue(_folder), _out.Read(given));
        if (!Directory.Exists(folder) || Path.Exists(path))
        {
            throw new InputException(
                Directory.Exists(folder)
                    ? $"{path} exists already, and is left as it is; name another with --out"
                    : $"{folder}: no such folder; name the one that holds the FCS files"
            );
        }

        if (Path.EndsInDirectorySeparator(path) || File.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"--out {path}: no file can have that path; expected one such as params.yaml");
        }

        var guess = ExperimentGuess.Of(folder);
        var home = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var sheet =
            guess.Sheet is null && guess.IsUnlabelledPlate()
                ? Enumerable
                    .Range(1, 1000)
                    .Select(number =>
                        number == 1 ? "samples.csv" : FormattableString.Invariant($"samples-{number}.csv")
                    )
                    .First(name => !Path.Exists(Path.Combine(home, name)))
                : null;
        var text = StarterFile.Of(guess, Path.GetFileName(full), Path.GetRelativePath(home, full), sheet);
        WriteNew(path, text);
        if (sheet is not null)
        {
            WriteNew(Path.Combine(home, sheet), SheetGuess.ToFillIn(guess));
        }

        if (!Path.Exists(Path.Combine(home, StarterFile.SchemaName)))
        {
            WriteNew(Path.Combine(home, StarterFile.SchemaName), Pipeline.Schema);
        }

        terminal.WriteLine(text);
        terminal.WriteLine(
            $"Wrote {path}{(sheet is null ? "" : $", and {sheet} to fill in")}. Check the lines marked GUESS, and then run it with flowkin run."
        );
    }

    private static void WriteNew(string path, string text)
    {
        using var writer = new StreamWriter(File.Open(path, FileMode.CreateNew));
        writer.Write(text);
    }
}
