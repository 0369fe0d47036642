using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Tests.Storage;

public class HeldFileTests
{
    private static readonly IOException Held = new(
        "held",
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : 16
    );

    [Fact]
    public void A_hold_that_passes_is_outwaited()
    {
        var tries = 0;

        HeldFiles.Outwait(() => _ = ++tries < 4 ? throw Held : 0);

        Assert.Equal(4, tries);
    }

    [Fact]
    public void A_hold_that_lasts_is_reported_and_another_error_at_once()
    {
        var tries = 0;

        Assert.Same(Held, Record.Exception(() => HeldFiles.Outwait(() => throw Held, TimeSpan.FromMilliseconds(50))));
        Assert.Throws<FileNotFoundException>(() =>
            HeldFiles.Outwait(() => _ = ++tries > 0 ? throw new FileNotFoundException() : 0)
        );
        Assert.Equal(1, tries);
    }

    [Fact]
    public void Finished_work_that_stays_held_is_copied()
    {
        using var folder = new ScratchFolder();
        folder.Write("draft/inner/table", "work");

        HeldFiles.MoveOrCopy(folder.PathOf("draft"), folder.PathOf("artifact"), ["inner/table"], (_, _) => throw Held);

        Assert.Equal("work", File.ReadAllText(folder.PathOf("artifact/inner/table")));
    }

    [Theory]
    [InlineData("results")]
    [InlineData("draft")]
    public void Results_that_cannot_be_replaced_stay_in_their_place(string held)
    {
        using var folder = new ScratchFolder();
        var (old, fresh) = (folder.Write("results/report", "old"), folder.Write("draft/report", "new"));

        var error = Assert.Throws<IOException>(() =>
            HeldFiles.Swap(folder.PathOf("draft"), folder.PathOf("results"), folder.PathOf("aside"), (from, to) =>
                Directory.Move(from == folder.PathOf(held) ? throw Held : from, to)
            )
        );

        Assert.Contains("open in another program", error.Message, StringComparison.Ordinal);
        Assert.Equal(
            ("old", "new", false),
            (File.ReadAllText(old), File.ReadAllText(fresh), Directory.Exists(folder.PathOf("aside")))
        );
    }
}
