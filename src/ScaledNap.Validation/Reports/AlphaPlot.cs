using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ScaledNap.Validation.Reports;

/// <summary>A plot against α as inline SVG. It takes no text of the user's, since OxyPlot reads markup in its labels: legends are HTML.</summary>
internal sealed class AlphaPlot
{
    private const int Width = 540;
    private const int Height = 280;
    private const int MaxMarkers = 41;

    private readonly PlotModel model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "inherit",
        DefaultFontSize = 13,
        TextColor = OxyColor.Parse("#424a53"),
        PlotAreaBorderColor = OxyColor.Parse("#8c959f"),
        PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
        PlotMargins = new OxyThickness(56, 4, 8, 40),
    };

    private readonly LinearAxis vertical;

    public AlphaPlot(string quantity)
    {
        vertical = NewAxis(AxisPosition.Left, quantity);
        vertical.MajorGridlineStyle = LineStyle.Solid;
        vertical.MinimumRange = 1e-4;
        model.Axes.Add(vertical);
        model.Axes.Add(NewAxis(AxisPosition.Bottom, "α"));
    }

    /// <summary>For counts and gaps: the axis starts at zero and reaches at least <paramref name="smallestTop"/>.</summary>
    public void StartAtZero(double smallestTop, double smallestStep = 0)
    {
        (vertical.Minimum, vertical.AbsoluteMinimum, vertical.MinimumDataMargin) = (0, 0, 8);
        (vertical.MinimumRange, vertical.MinimumMajorStep) = (smallestTop, smallestStep);
    }

    /// <summary>A NaN breaks the line.</summary>
    public void AddLine(Mark mark, IEnumerable<DataPoint> points, double thickness, bool dashed = false)
    {
        var line = new LineSeries { Color = OxyColor.Parse(mark.Colour), StrokeThickness = thickness, LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid };
        line.Points.AddRange(points);
        model.Series.Add(line);
    }

    /// <summary>A line through filled markers where the optimum is proved, and hollow ones elsewhere. A crowded line keeps only the hollow ones.</summary>
    public void AddCells(Mark mark, IReadOnlyList<(DataPoint Point, bool IsProved)> cells, double size)
    {
        AddLine(mark, cells.Select(cell => cell.Point), size / 2.2);
        OxyColor colour = OxyColor.Parse(mark.Colour);
        foreach (var group in cells.Where(cell => cell.Point.IsDefined() && (cells.Count <= MaxMarkers || !cell.IsProved)).GroupBy(cell => cell.IsProved))
        {
            var markers = new ScatterSeries { MarkerType = mark.Marker, MarkerSize = size, MarkerStroke = colour, MarkerFill = group.Key ? colour : OxyColors.White };
            markers.Points.AddRange(group.Select(cell => new ScatterPoint(cell.Point.X, cell.Point.Y)));
            model.Series.Add(markers);
        }
    }

    /// <summary>A pale bar over the range in which an unproved value lies.</summary>
    public void AddRange(Mark mark, double alpha, double low, double high) => model.Series.Add(new LineSeries
    {
        Color = OxyColor.FromAColor(60, OxyColor.Parse(mark.Colour)),
        StrokeThickness = 7,
        Points = { new DataPoint(alpha, low), new DataPoint(alpha, high) },
    });

    /// <param name="id">Unique on the page, because OxyPlot gives every plot's clip paths the same names.</param>
    public string ToSvg(string id) => SvgExporter.ExportToString(model, Width, Height, isDocument: false)
        .Replace("<?xml version=\"1.0\" encoding=\"utf-8\"?>", "", StringComparison.Ordinal)
        .Replace("<svg ", FormattableString.Invariant($"<svg class=\"plot\" role=\"img\" aria-label=\"{vertical.Title} against α\" viewBox=\"0 0 {Width} {Height}\" "), StringComparison.Ordinal)
        .Replace("id=\"clipPath", $"id=\"{id}-", StringComparison.Ordinal)
        .Replace("url(#clipPath", $"url(#{id}-", StringComparison.Ordinal);

    private static LinearAxis NewAxis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        IntervalLength = position == AxisPosition.Left ? 40 : 60,
        MinimumPadding = 0.03,
        MaximumPadding = 0.03,
        MinorTickSize = 0,
        MajorTickSize = 4,
        TicklineColor = OxyColor.Parse("#8c959f"),
        MajorGridlineColor = OxyColor.Parse("#e8ebee"),
        LabelFormatter = value => Wording.Fixed(value + 0.0, "0.######"),
    };
}
