using System.Diagnostics;
using System.Globalization;
using FlowKin.Engine;
using static FlowKin.Cli.Tests.InProcess;

namespace FlowKin.Cli.Tests;

public sealed class SimulateTests : IDisposable
{
    private const string TwoState = "--model two-state --beta 200 --sigma 0.2 --lambda-act 1 --lambda-ina 3";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // βf(3 + σ²)/2 along a lineage, and βf·σ²/(2^σ² − 1) in a population.
    [Theory]
    [InlineData("--model regular --beta 100 --cells 1e5", 150)]
    [InlineData("--model regular --beta 1e12 --cells 1e5", 1.5e12)]
    [InlineData("--model gamma --beta 100 --sigma 0 --sampling population --cells 1e5", 144.2695)]
    [InlineData("--model gamma --beta 100 --sigma 0.5 --cells 1e5", 162.5)]
    [InlineData(TwoState + " --division budding --cells 1e5", 76)]
    [InlineData(TwoState + " --sampling population --cells 1e5", 71.1394)]
    [InlineData(TwoState + " --method forward --cells 5000", 76)]
    [InlineData(TwoState + " --method forward --sampling population --cells 2000", 71.1394)]
    public void The_mean_is_the_exact_one(string options, double exact)
    {
        var proteins = Simulate(options);

        var mean = proteins.Average();
        var standardError = Math.Sqrt(proteins.Average(count => Math.Pow(count - mean, 2)) / proteins.Length);
        Assert.InRange(mean, exact - (4 * standardError), exact + (4 * standardError));
    }

    [Theory]
    [InlineData("--cells 20001", 20_001)]
    [InlineData("--cells 1", 1)]
    [InlineData("--cells 4100 --method forward", 4100)]
    public void The_cells_do_not_depend_on_the_jobs(string options, int cells)
    {
        var alone = Simulate($"{TwoState} {options} --jobs 1");

        Assert.Equal(cells, alone.Length);
        Assert.Equal(alone, Simulate($"{TwoState} {options} --jobs 7"));
    }

    [Fact]
    public void The_defaults_are_a_symmetric_lineage_with_seed_1_and_each_choice_matters()
    {
        string[] choices = ["--seed 2", "--division budding", "--sampling population", "--method forward"];
        var usual = Simulate($"{TwoState} --cells 50");

        Assert.Equal(
            usual,
            Simulate($"{TwoState} --cells 50 --seed 1 --division symmetric --sampling lineage --method backward")
        );
        Assert.All(choices, choice => Assert.NotEqual(usual, Simulate($"{TwoState} --cells 50 {choice}")));
    }

    [Fact]
    public void Parquet_holds_the_same_integers_as_csv_across_row_groups()
    {
        const string Options = "--model regular --beta 100 --cells 600000";
        var path = _folder.PathOf("new folder/cells.parquet");

        Assert.Equal(0, Flowkin($"simulate {Options} --out", path).Status);
        Assert.True(Table.ReadParquet(path).View<long>("proteins").SequenceEqual(Simulate(Options)));
    }

    [Theory]
    [InlineData("--beta 1 --cells 1", "--model is missing; expected one of regular, gamma, two-state")]
    [InlineData("--model 2 --beta 1 --cells 1", "--model 2: expected one of")]
    [InlineData("--model regular --cells 1", "--beta is missing")]
    [InlineData("--model regular --beta 1", "--cells is missing")]
    [InlineData("--model gamma --beta 1 --cells 1", "--sigma is missing")]
    [InlineData("--model two-state --beta 1 --sigma 0 --lambda-act 1 --cells 1", "--lambda-ina is missing")]
    [InlineData("--model regular --beta 1 --sigma 0.1 --cells 1", "--sigma: not a parameter of --model regular")]
    [InlineData(
        "--model gamma --beta 1 --sigma 0.1 --lambda-act 1 --cells 1",
        "--lambda-act: not a parameter of --model gamma"
    )]
    [InlineData("--model regular --beta -1 --cells 1", "--beta -1: expected a number from 1e-06 to 1e+12")]
    [InlineData("--model regular --beta NaN --cells 1", "--beta NaN: expected")]
    [InlineData("--model regular --beta 1,5 --cells 1", "--beta 1,5: expected")]
    [InlineData("--model gamma --beta 1 --sigma 3 --cells 1", "--sigma 3: expected 0, or a number from 0.001 to 2")]
    [InlineData("--model regular --beta 1 --cells 2.5", "--cells 2.5: expected a whole number")]
    [InlineData("--model regular --beta 1 --cells 1e10", "--cells 1e10: expected a whole number")]
    [InlineData("--model regular --beta 1 --cells 1 --seed -1", "--seed -1: expected")]
    public void A_bad_option_is_refused_before_anything_is_written(string options, string cause)
    {
        Flowkin($"simulate {options} --out", _folder.PathOf("cells.csv")).AssertRefused(2, cause);

        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void An_unknown_format_is_refused() =>
        Flowkin($"simulate {TwoState} --cells 1 --out", _folder.PathOf("cells.txt"))
            .AssertRefused(2, ".csv or .parquet");

    [Fact]
    public void A_folder_that_cannot_be_made_exits_1()
    {
        var path = Path.Combine(_folder.Write("file", ""), "cells.csv");

        Flowkin($"simulate {TwoState} --cells 1 --out", path).AssertRefused(1, $"cannot write {path}");
    }

    [Fact]
    public async Task An_interrupted_simulation_leaves_the_earlier_file_as_it_was()
    {
        var path = _folder.Write("cells.csv", "earlier");
        using var process = Exited.Start(
            "FlowKin.Cli",
            [.. $"simulate {TwoState} --method forward --cells 1e7 --jobs 1 --out".Split(' '), path]
        );
        while (!process.HasExited && Directory.GetFiles(_folder.Root).Length == 1)
        {
            await Task.Delay(20);
        }

        // Windows has no signal to send to one process, so there only the file is checked.
        if (OperatingSystem.IsWindows())
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
        else
        {
            using var signal = Process.Start("sh", ["-c", FormattableString.Invariant($"kill -TERM {process.Id}")]);
            (await Exited.OfAsync(process)).AssertRefused(1, "interrupted");
            Assert.Equal([path], Directory.GetFiles(_folder.Root));
        }

        Assert.Equal("earlier", await File.ReadAllTextAsync(path));
    }

    private long[] Simulate(string options)
    {
        var path = _folder.PathOf("cells.csv");
        var exited = Flowkin($"simulate {options} --out", path);
        Assert.True(exited.Status == 0, exited.Error);
        Assert.Equal("proteins", File.ReadLines(path).First());
        return
        [
            .. File.ReadLines(path)
                .Skip(1)
                .Select(line => long.Parse(line, NumberStyles.None, CultureInfo.InvariantCulture)),
        ];
    }
}
