using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Tests.Storage;

public class HeldFileTests
{
    private static readonly IOException Held = new("held", OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : 16);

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
        Assert.Throws<FileNotFoundException>(() => HeldFiles.Outwait(() => _ = ++tries > 0 ? throw new FileNotFoundException() : 0));
        Assert.Equal(1, tries);
    }
}
