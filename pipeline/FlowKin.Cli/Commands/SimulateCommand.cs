using System.CommandLine;
using FlowKin.Cli.Progress;
using FlowKin.Cli.Simulating;
using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;

namespace FlowKin.Cli.Commands;

internal sealed class SimulateCommand : Subcommand
{
    private readonly ValueOption<GeneModel> _model = OptionKinds
        .Choice("--model", Genes.All, model => model.Name)
        .Described(string.Join(' ', Genes.All.Select(model => $"{model.Name}: {model.Description}.")));

    private readonly Dictionary<string, ValueOption<double>> _parameters = Genes.Parameters.ToDictionary(
        parameter => parameter.Name,
        OptionOf
    );
    private readonly ValueOption<Division> _division = OptionKinds
        .Choice<Division>("--division")
        .Described("How a cell shares its protein.", "symmetric");
    private readonly ValueOption<Sampling> _sampling = OptionKinds
        .Choice<Sampling>("--sampling")
        .Described("Which cells are observed.", "lineage");

    private readonly ValueOption<SimulationMethod> _method = OptionKinds
        .Choice<SimulationMethod>("--method")
        .Described("Walk each cell's ancestry, or run every cycle forward, which is far slower.", "backward");

    private readonly ValueOption<int> _cells = OptionKinds.Count("--cells").Described("How many cells to draw.");
    private readonly ValueOption<ulong> _seed = OptionKinds
        .Seed()
        .Described("The same seed gives the same cells.", "1");
    private readonly ValueOption<int> _jobs = OptionKinds.Jobs();
    private readonly ValueOption<string> _out = OptionKinds
        .Path("--out", "FILE")
        .Described("A .csv or .parquet file, with the column \"proteins\".");

    public SimulateCommand()
        : base("simulate", "Draw the protein counts of cells at steady state. Rates are per cycle.") =>
        Array.ForEach<Option>(
            [_model, .. _parameters.Values, _division, _sampling, _method, _cells, _seed, _jobs, _out],
            Add
        );

    public override IReadOnlyList<string> Examples { get; } =
    [
        "flowkin simulate --model regular --beta 100 --cells 10000 --out cells.csv",
        "flowkin simulate --model gamma --beta 100 --sigma 0.2 --sampling population --cells 1e6 --out cells.parquet",
        "flowkin simulate --model two-state --beta 500 --sigma 0.1 --lambda-act 0.5 --lambda-ina 2 --division budding --cells 10000 --out cells.csv",
    ];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var model = Genes.Of(
            _model.Read(given).Name,
            new(_division.Read(given), _sampling.Read(given), Clock.PerCycle)
        );
        var simulation = new Simulation(
            model,
            ReadParameters(given, model),
            _method.Read(given),
            _cells.Read(given),
            _seed.Read(given)
        );
        var jobs = _jobs.Read(given);
        var path = _out.Read(given);
        var file = new ProteinFile(path);

        using (var interrupt = new Interrupt())
        using (var display = ProgressDisplay.For(terminal))
        {
            file.Write(
                simulation.Pieces(jobs, fraction => display.Advance(Name, fraction, note: null), interrupt.Token)
            );
        }

        terminal.WriteLine($"Wrote {Wording.Count(simulation.Cells, "cell")} to {path}");
    }

    private static ValueOption<double> OptionOf(ModelParameter parameter)
    {
        var models = Genes
            .All.Where(model => model.ParameterNames.Contains(parameter.Name))
            .Select(model => model.Name);
        return OptionKinds
            .Number(
                $"--{parameter.Name.Replace('_', '-')}",
                "X",
                parameter.Lowest,
                parameter.Highest,
                parameter.SimulatesAtZero
            )
            .Described($"{parameter.Meaning} For {string.Join(", ", models)}.");
    }

    private double[] ReadParameters(ParseResult given, GeneModel model)
    {
        ValueOption<double>[] own = [.. model.ParameterNames.Select(name => _parameters[name])];
        return
            _parameters.Values.Except(own).FirstOrDefault(option => given.GetResult(option) is not null) is { } foreign
            ? throw new InputException(
                $"{foreign.Name}: not a parameter of --model {model.Name}, which takes {string.Join(", ", own.Select(option => option.Name))}"
            )
            : [.. own.Select(option => Math.Log(option.Read(given)))];
    }
}
