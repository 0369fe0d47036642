using PuppeteerSharp;

namespace FlowKin.Stages.Tests;

/// <summary>The report in real Chromium. Screenshots are left in artifacts/screenshots.</summary>
[Trait("Suite", "Full")]
public sealed class BrowserTests : IDisposable
{
    private const string Hostile = "../<img src=x onerror=alert(1)>{{ 1 }}&";

    private readonly Lab _lab = Lab.AlreadyRun();

    [Fact]
    public async Task The_report_opens_offline_fits_a_laptop_and_a_phone_and_shows_names_as_text()
    {
        _lab.Folder.Write(
            "params.yaml",
            (Lab.Experiment + Lab.Haste).Replace("    slow:", $"    \"{Hostile}\":", StringComparison.Ordinal)
        );
        Assert.Equal(0, (await _lab.FlowkinAsync()).Status);
        Assert.Equal(
            ["results", "run.json", "store"],
            Directory.EnumerateFileSystemEntries(_lab.Out).Select(Path.GetFileName).Order()
        );
        var alone = _lab.Folder.PathOf("alone.html");
        File.Copy(Path.Combine(_lab.Out, "results", "lab", "report.html"), alone);

        await using var browser = await LaunchAsync();
        await using var page = await browser.NewPageAsync();
        Task<int> CountAsync(string selector) =>
            page.EvaluateExpressionAsync<int>($"document.querySelectorAll('{selector}').length");
        List<string> requests = [];
        page.Request += (_, request) => requests.Add(request.Request.Url);
        await page.SetOfflineModeAsync(true);
        await page.GoToAsync(new Uri(alone).AbsoluteUri);
        Assert.Single(requests, url => !url.StartsWith("data:", StringComparison.Ordinal));
        Assert.Contains(
            Hostile,
            await page.EvaluateExpressionAsync<string>("document.body.innerText"),
            StringComparison.Ordinal
        );
        Assert.Equal(
            [
                "Warnings",
                "Estimates",
                "Is switching needed?",
                "Data against fit",
                "Inherited or produced?",
                "Size, cleaning and beads",
                "Diagnostics",
                "Provenance",
                "Methods",
            ],
            await page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('h2')].map(heading => heading.textContent)"
            )
        );
        Assert.Equal((2, 0), (await CountAsync(".finding"), await CountAsync("details[open]")));
        Assert.Equal(
            12,
            await page.EvaluateExpressionAsync<int>(
                "[...document.images].filter(image => image.naturalWidth > 0).length"
            )
        );
        Assert.Equal(12, await CountAsync("img"));

        await AssertFitsEachScreenAsync(page);
    }

    public void Dispose() => _lab.Dispose();

    private static Task<IBrowser> LaunchAsync()
    {
        string[] quiet =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        return Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Chromium(),
                Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
            }
        );
    }

    private static async Task AssertFitsEachScreenAsync(IPage page)
    {
        await page.EvaluateExpressionAsync(
            "document.querySelectorAll('details').forEach(folded => folded.open = true)"
        );
        foreach (var width in new[] { 1366, 375 })
        {
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
            Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, width);
            await page.ScreenshotAsync(
                Path.Combine(
                    Directory.CreateDirectory(Checkout.PathOf("artifacts/screenshots")).FullName,
                    $"report-{width}.png"
                ),
                new ScreenshotOptions { FullPage = true }
            );
        }
    }

    private static string Chromium() =>
        (
            from name in new[] { "google-chrome", "chromium", "chromium-browser" }
            from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists) ?? throw new FileNotFoundException("Chromium is not on PATH.");
}
