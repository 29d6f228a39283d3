using ScaledNap.Exact.Paths;
using ScaledNap.Formats;
using ScaledNap.Validation.Reports;

namespace ScaledNap.Validation;

/// <summary>
/// Writes results as one HTML page with inline SVG. The page has no script and loads nothing, so it works offline.
/// </summary>
public static class HtmlReport
{
    /// <summary>
    /// Writes the verdicts, plots and heat maps of the gaps, and the worst runs beside the optimal partitions. The file
    /// is written whole or not at all.
    /// </summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(GapStudyResult study, string path) => AtomicFile.WriteText(path, GapPage.Render(study));

    /// <summary>
    /// Writes the segments of an α path, plots along it, and the partitions on both sides of each breakpoint. The file
    /// is written whole or not at all.
    /// </summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(PathResult result, string path) =>
        AtomicFile.WriteText(path, PathPage.Render(result, null));

    /// <summary>Writes that page with the graph's name in its title.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(PathResult result, string path, string graphName) =>
        AtomicFile.WriteText(path, PathPage.Render(result, graphName));
}
