using System.CommandLine;
using FlowKin.Cli.Progress;
using FlowKin.Cli.Simulating;
using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;

namespace FlowKin.Cli.Commands;

internal sealed class SimulateCommand : Subcommand
{
    private readonly ValueOption<ModelKind> _model = OptionKinds.Choice<ModelKind>("--model")
        .Described("Equal cycles; Gamma cycle times; or those and a gene that switches on and off.");

    private readonly ValueOption<double> _production = OptionKinds.Number("--beta", "B", Limits.SmallestProduction, Limits.LargestProduction)
        .Described("Proteins made per cycle while the gene is active.");

    private readonly ValueOption<double> _variation = OptionKinds.Number("--sigma", "S", Limits.SmallestVariation, Limits.LargestVariation, orZero: true)
        .Described("The cycle time's coefficient of variation. For gamma and two-state.");

    private readonly ValueOption<double> _activation = Rate("--lambda-act", "A").Described("The rate of turning on, per cycle. For two-state.");
    private readonly ValueOption<double> _inactivation = Rate("--lambda-ina", "I").Described("The rate of turning off, per cycle. For two-state.");
    private readonly ValueOption<Division> _division = OptionKinds.Choice<Division>("--division").Described("How a cell shares its protein.", "symmetric");
    private readonly ValueOption<Sampling> _sampling = OptionKinds.Choice<Sampling>("--sampling").Described("Which cells are observed.", "lineage");

    private readonly ValueOption<SimulationMethod> _method = OptionKinds.Choice<SimulationMethod>("--method")
        .Described("Walk each cell's ancestry, or run every cycle forward, which is far slower.", "backward");

    private readonly ValueOption<int> _cells = OptionKinds.Count("--cells").Described("How many cells to draw.");
    private readonly ValueOption<ulong> _seed = OptionKinds.Seed().Described("The same seed gives the same cells.", "1");
    private readonly ValueOption<int> _jobs = OptionKinds.Jobs();
    private readonly ValueOption<string> _out = OptionKinds.Path("--out", "FILE").Described("A .csv or .parquet file, with the column \"proteins\".");

    public SimulateCommand()
        : base("simulate", "Draw the protein counts of cells at steady state.") =>
        Array.ForEach<Option>([_model, _production, _variation, _activation, _inactivation, _division, _sampling, _method, _cells, _seed, _jobs, _out], Add);

    public override IReadOnlyList<string> Examples { get; } =
    [
        "flowkin simulate --model regular --beta 100 --cells 10000 --out cells.csv",
        "flowkin simulate --model gamma --beta 100 --sigma 0.2 --sampling population --cells 1e6 --out cells.parquet",
        "flowkin simulate --model two-state --beta 500 --sigma 0.1 --lambda-act 0.5 --lambda-ina 2 --division budding --cells 10000 --out cells.csv",
    ];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var simulation = new Simulation(ReadKinetics(given), _sampling.Read(given), _method.Read(given), _cells.Read(given), _seed.Read(given));
        var jobs = _jobs.Read(given);
        var path = _out.Read(given);
        var file = new ProteinFile(path);

        using (var interrupt = new Interrupt())
        using (var display = ProgressDisplay.For(terminal))
        {
            file.Write(simulation.Pieces(jobs, fraction => display.Advance(Name, fraction, note: null), interrupt.Token));
        }

        terminal.WriteLine($"Wrote {Wording.Count(simulation.Cells, "cell")} to {path}");
    }

    private static ValueOption<double> Rate(string name, string placeholder) => OptionKinds.Number(name, placeholder, Limits.SmallestRate, Limits.LargestRate);

    private CellKinetics ReadKinetics(ParseResult given)
    {
        var model = _model.Read(given);
        Option[] own = model switch
        {
            ModelKind.Regular => [_production],
            ModelKind.Gamma => [_production, _variation],
            _ => [_production, _variation, _activation, _inactivation],
        };
        if (new Option[] { _variation, _activation, _inactivation }.Except(own).FirstOrDefault(option => given.GetResult(option) is not null) is { } foreign)
        {
            throw new InputException($"{foreign.Name}: not a parameter of --model {OptionKinds.Spell(model)}, which takes {string.Join(", ", own.Select(option => option.Name))}");
        }

        return new CellKinetics(
            _production.Read(given),
            own.Contains(_activation) ? new Switching(_activation.Read(given), _inactivation.Read(given)) : Switching.AlwaysOn,
            new CellCycle(own.Contains(_variation) ? _variation.Read(given) : 0, _division.Read(given)));
    }
}
