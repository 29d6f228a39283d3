using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ScaledNap.Validation.Reports;

/// <summary>
/// A plot as inline SVG. It takes no text of the user's, since OxyPlot reads markup in its labels: legends are HTML.
/// </summary>
internal sealed class Plot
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
        PlotMargins = new OxyThickness(66, 4, 8, 34),
    };

    private readonly LinearAxis vertical;
    private readonly Axis horizontal;

    private Plot(string quantity, Axis horizontal)
    {
        this.horizontal = horizontal;
        vertical = NewAxis<LinearAxis>(AxisPosition.Left, quantity);
        vertical.MajorGridlineStyle = LineStyle.Solid;
        vertical.MinimumRange = 1e-4;
        vertical.AxisTitleDistance = 20;
        model.Axes.Add(vertical);
        model.Axes.Add(horizontal);
    }

    /// <summary>It needs two values of α, or OxyPlot makes up a range around the one.</summary>
    public static Plot AgainstAlpha(string quantity) => new(quantity, NewAxis<LinearAxis>(AxisPosition.Bottom, "α"));

    public static Plot AgainstPowersOfTen(string quantity, string against, int firstPower, int lastPower)
    {
        LogarithmicAxis axis = NewAxis<LogarithmicAxis>(AxisPosition.Bottom, against);
        axis.Minimum = Math.Pow(10, firstPower);
        axis.Maximum = Math.Pow(10, lastPower);
        axis.MinimumDataMargin = 8;
        axis.MaximumDataMargin = 14;
        axis.MajorGridlineStyle = LineStyle.Solid;
        return new Plot(quantity, axis);
    }

    /// <summary>The vertical axis goes from 0 to 100.</summary>
    public void ShowShares()
    {
        StartAtZero(100);
        vertical.Maximum = 100;
        vertical.MaximumDataMargin = 8;
    }

    /// <summary>
    /// For counts and gaps: the axis starts at zero and reaches at least <paramref name="smallestTop"/>.
    /// </summary>
    public void StartAtZero(double smallestTop, double smallestStep = 0)
    {
        (vertical.Minimum, vertical.AbsoluteMinimum, vertical.MinimumDataMargin) = (0, 0, 8);
        (vertical.MinimumRange, vertical.MinimumMajorStep) = (smallestTop, smallestStep);
    }

    /// <summary>
    /// A line through filled markers where the optimum is proved, and hollow ones elsewhere. A crowded line keeps only
    /// the hollow ones. NaN breaks the line.
    /// </summary>
    public void AddCells(Mark mark, IReadOnlyList<(DataPoint Point, bool IsProved)> cells, double size)
    {
        AddLine(mark, cells.Select(cell => cell.Point), size / 2.2, LineStyle.Solid);
        foreach (
            var group in cells
                .Where(cell => cell.Point.IsDefined() && (cells.Count <= MaxMarkers || !cell.IsProved))
                .GroupBy(cell => cell.IsProved)
        )
        {
            AddMarkers(mark, group.Select(cell => cell.Point), size, filled: group.Key);
        }
    }

    /// <summary>A curve with a marker where it starts; dashed and hollow unless it is proved.</summary>
    public void AddSegment(Mark mark, IReadOnlyList<DataPoint> points, bool isProved)
    {
        AddLine(mark, points, 2.5, isProved ? LineStyle.Solid : LineStyle.Dash);
        AddMarkers(mark, [points[0]], 4, filled: isProved);
    }

    public void AddPale(Mark mark, IEnumerable<DataPoint> points)
    {
        ScatterSeries markers = AddMarkers(mark, points, 3, filled: true);
        markers.MarkerFill = OxyColor.FromAColor(70, markers.MarkerFill);
        markers.MarkerStroke = OxyColors.Undefined;
    }

    public void AddLarge(Mark mark, DataPoint point) =>
        AddMarkers(mark, [point], 7, filled: true).MarkerStroke = OxyColor.Parse(Mark.Optimum.Colour);

    /// <summary>A pale bar over the range in which an unproved value lies.</summary>
    public void AddRange(Mark mark, double alpha, double low, double high) =>
        model.Series.Add(
            new LineSeries
            {
                Color = OxyColor.FromAColor(60, OxyColor.Parse(mark.Colour)),
                StrokeThickness = 7,
                Points = { new DataPoint(alpha, low), new DataPoint(alpha, high) },
            }
        );

    /// <param name="id">Unique on the page, because OxyPlot gives every plot's clip paths the same names.</param>
    public string ToSvg(string id) =>
        SvgExporter
            .ExportToString(model, Width, Height, isDocument: false)
            .Replace("<?xml version=\"1.0\" encoding=\"utf-8\"?>", "", StringComparison.Ordinal)
            .Replace(
                "<svg ",
                $"<svg class=\"plot\" role=\"img\" aria-label=\"{vertical.Title} against {horizontal.Title}\" "
                    + $"viewBox=\"0 0 {Width} {Height}\" ",
                StringComparison.Ordinal
            )
            .Replace("id=\"clipPath", $"id=\"{id}-", StringComparison.Ordinal)
            .Replace("url(#clipPath", $"url(#{id}-", StringComparison.Ordinal);

    private static TAxis NewAxis<TAxis>(AxisPosition position, string title)
        where TAxis : Axis, new() =>
        new()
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

    private void AddLine(Mark mark, IEnumerable<DataPoint> points, double thickness, LineStyle style)
    {
        var line = new LineSeries
        {
            Color = OxyColor.Parse(mark.Colour),
            StrokeThickness = thickness,
            LineStyle = style,
        };
        line.Points.AddRange(points);
        model.Series.Add(line);
    }

    private ScatterSeries AddMarkers(Mark mark, IEnumerable<DataPoint> points, double size, bool filled)
    {
        OxyColor colour = OxyColor.Parse(mark.Colour);
        var markers = new ScatterSeries
        {
            MarkerType = mark.Marker,
            MarkerSize = size,
            MarkerStroke = colour,
            MarkerFill = filled ? colour : OxyColors.White,
        };
        markers.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(markers);
        return markers;
    }
}
