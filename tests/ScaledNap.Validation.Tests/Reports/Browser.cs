using PuppeteerSharp;

namespace ScaledNap.Validation.Tests.Reports;

/// <summary>A headless Chromium or Chrome: the one that SCALEDNAP_BROWSER names, or else one on the PATH.</summary>
public sealed class Browser : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];
    private static readonly string[] Offline =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private IBrowser? running;

    /// <summary>
    /// Skips the calling test if there is no browser. A SCALEDNAP_BROWSER that does not start fails it instead.
    /// </summary>
    public async Task<IPage> NewPage()
    {
        string? program = Environment.GetEnvironmentVariable("SCALEDNAP_BROWSER")
            ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);
        Assert.SkipWhen(
            program is null,
            "No browser: install Chromium, or set SCALEDNAP_BROWSER to the path of Chromium or Chrome."
        );

        // Chromium refuses to start as root with its sandbox on.
        running ??= await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = program,
                Args = Environment.IsPrivilegedProcess ? [.. Offline, "--no-sandbox"] : Offline,
                DefaultViewport = new ViewPortOptions { Width = 1200, Height = 900 },
                Timeout = 180_000,
            }
        );
        IPage page = await running.NewPageAsync();
        page.DefaultNavigationTimeout = 180_000;
        return page;
    }

    public ValueTask DisposeAsync() => running?.DisposeAsync() ?? ValueTask.CompletedTask;
}
