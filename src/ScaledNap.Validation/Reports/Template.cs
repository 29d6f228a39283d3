using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using Fluid;

namespace ScaledNap.Validation.Reports;

/// <summary>
/// Fills the Liquid files in Templates/. Every value is HTML-encoded unless the template says "raw", which is kept for
/// our own markup.
/// </summary>
internal static class Template
{
    private static readonly FluidParser Parser = new();
    private static readonly TemplateOptions Options = new() { MemberAccessStrategy = new UnsafeMemberAccessStrategy() };
    private static readonly ConcurrentDictionary<string, IFluidTemplate> Parsed = new();

    public static string Render(string name, object model) =>
        Parsed
            .GetOrAdd(name, key => Parser.Parse(Read($"{key}.liquid")))
            .Render(new TemplateContext(model, Options), HtmlEncoder.Default);

    public static string RenderPage(string title, string bodyName, object model) =>
        Render(
            "page",
            new
            {
                Title = title,
                Style = Read("page.css"),
                Body = Render(bodyName, model),
            }
        );

    private static string Read(string file)
    {
        using var reader = new StreamReader(typeof(Template).Assembly.GetManifestResourceStream($"templates/{file}")!);
        return reader.ReadToEnd();
    }
}
