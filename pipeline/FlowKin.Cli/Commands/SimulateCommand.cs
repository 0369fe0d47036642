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
        .Described("How a cell shares its protein.", fallback: "symmetric");
    private readonly ValueOption<Sampling> _sampling = OptionKinds
        .Choice<Sampling>("--sampling")
        .Described("Which cells are observed.", fallback: "lineage");

    private readonly ValueOption<SimulationMethod> _method = OptionKinds
        .Choice<SimulationMethod>("--method")
        .Described("Walk each cell's ancestry, or run every cycle forward, which is far slower.", fallback: "backward");

    private readonly ValueOption<int> _cells = OptionKinds.Count("--cells").Described("How many cells to draw.");
    private readonly ValueOption<ulong> _seed = OptionKinds
        .Seed()
        .Described("The same seed gives the same cells.", fallback: "1");
    private readonly ValueOption<int> _jobs = OptionKinds.Jobs();
    private readonly ValueOption<string> _out = OptionKinds
        .Path("--out", "FILE")
        .Described("A .csv or .parquet file, with the column \"proteins\".");

    public SimulateCommand()
        : base("simulate", "Draw the protein counts of cells at steady state. Rates are per cycle.")
    {
        Option[] options = [_model, .. _parameters.Values, _division, _sampling, _method, _cells, _seed, _jobs, _out];
        foreach (var option in options)
        {
            Add(option);
        }
    }

    public override IReadOnlyList<string> Examples { get; } =
    [
        "flowkin simulate --model regular --beta 100 --cells 10000 --out cells.csv",
        "flowkin simulate --model gamma --beta 100 --sigma 0.2 --sampling population --cells 1e6 --out cells.parquet",
        "flowkin simulate --model two-state --beta 500 --sigma 0.1 --lambda-act 0.5 --lambda-ina 2 "
            + "--division budding --cells 10000 --out cells.csv",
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
            void ShowProgress(double fraction) => display.Advance(Name, fraction, note: null);
            file.Write(simulation.Pieces(jobs, ShowProgress, interrupt.Token));
        }

        terminal.WriteLine($"Wrote {Wording.Count(simulation.Cells, "cell")} to {path}");
    }

    private static ValueOption<double> OptionOf(ModelParameter parameter)
    {
        var modelsWithIt = Genes.All.Where(model => model.ParameterNames.Contains(parameter.Name));
        var modelNames = string.Join(", ", modelsWithIt.Select(model => model.Name));
        var option = OptionKinds.Number(
            name: $"--{parameter.Name.Replace('_', '-')}",
            placeholder: "X",
            smallest: parameter.Lowest,
            largest: parameter.Highest,
            orZero: parameter.SimulatesAtZero
        );
        return option.Described($"{parameter.Meaning} For {modelNames}.");
    }

    /// <returns>The logarithm of each of the model's parameters.</returns>
    private double[] ReadParameters(ParseResult given, GeneModel model)
    {
        ValueOption<double>[] modelOptions = [.. model.ParameterNames.Select(name => _parameters[name])];
        foreach (var otherOption in _parameters.Values.Except(modelOptions))
        {
            if (given.GetResult(otherOption) is not null)
            {
                var allowed = string.Join(", ", modelOptions.Select(option => option.Name));
                throw new InputException(
                    $"{otherOption.Name}: not a parameter of --model {model.Name}, which takes {allowed}"
                );
            }
        }

        return [.. modelOptions.Select(option => Math.Log(option.Read(given)))];
    }
}
