using System.Text.Json;

namespace ScaledNap.Cli.Tests.Studies;

internal static class StudyOutput
{
    /// <summary>The barbell under labels that no bundled graph has, so that it is really solved.</summary>
    public const string Barbell = "p q;q r;p r;r s;s t;t u;s u";

    public static JsonElement[] Cells(this ToolRun run) => [.. run.Json.GetProperty("cells").EnumerateArray()];

    public static string[] Column(this ToolRun run, string field) =>
        [.. run.Cells().Select(cell => cell.GetProperty(field).ToString())];

    /// <summary>Each cell's figures, without its times and source.</summary>
    public static string[] Table(this ToolRun run) =>
        [
            .. run.Cells()
                .Select(cell =>
                    string.Concat(
                        cell.ToString()
                            .Split('\n')
                            .Where(line => !line.Contains("\"seconds\"") && !line.Contains("\"source\""))
                    )
                ),
        ];
}
