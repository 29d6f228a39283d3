using System.Drawing;

namespace ScaledNap.Validation.Reports;

/// <summary>Finds each name a place beside its node where it covers no node and no other name.</summary>
internal sealed class LabelRoom(NetworkLayout layout)
{
    private static readonly (int X, int Y)[] Sides =
    [
        (0, 1),
        (0, -1),
        (1, 0),
        (-1, 0),
        (1, 1),
        (-1, 1),
        (1, -1),
        (-1, -1),
    ];

    private readonly int size = (int)Math.Clamp(1.2 * layout.Radius, 11, 18);
    private readonly RectangleF page = new(0, 0, NetworkLayout.Width, layout.Height);
    private readonly List<RectangleF> taken =
    [
        .. layout.Positions.Select(at => Box(at.X, at.Y, 2 * layout.Radius, 2 * layout.Radius)),
    ];

    /// <summary>Null if no side of the node has room.</summary>
    public Scene.Label? Take(string text, int node, double distance)
    {
        // East Asian letters are about as wide as they are high.
        double width = size * text.Sum(letter => letter < '\u2e80' ? 0.58 : 1);
        foreach ((int right, int down) in Sides)
        {
            double x = layout.Positions[node].X + right * (distance + width / 2 + 2);
            double y = layout.Positions[node].Y + down * (distance + size / 2.0 + 1);
            RectangleF box = Box(x, y, width, size);
            if (page.Contains(box) && !taken.Exists(box.IntersectsWith))
            {
                taken.Add(box);
                return new Scene.Label(text, (int)x, (int)(y + 0.36 * size), size);
            }
        }

        return null;
    }

    private static RectangleF Box(double x, double y, double width, double height) =>
        new((float)(x - width / 2), (float)(y - height / 2), (float)width, (float)height);
}
