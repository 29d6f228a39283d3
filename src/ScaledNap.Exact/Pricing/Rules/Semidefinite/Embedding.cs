using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>The vectors and triangles that a case ended with, from which the cases below it start.</summary>
internal sealed class Embedding(Case source, Point[] points, Triangle[] triangles, double unit)
{
    /// <summary>
    /// Writes the start for a case whose free nodes are among the source's. A decided node turns into ± the anchor.
    /// </summary>
    public void Restore(Case target, Point[] start, List<Triangle> kept, double newUnit)
    {
        ReadOnlySpan<int> before = source.Free,
            now = target.Free;
        Span<(int Index, float Sign)> places = stackalloc (int, float)[before.Length + 1];
        for (int old = 0, position = 0; old < before.Length; old++)
        {
            bool free = position < now.Length && now[position] == before[old];
            places[old] = free ? (position, 1) : (now.Length, target.Inside.Contains(before[old]) ? 1 : -1);
            if (free)
            {
                start[position++] = points[old];
            }
        }

        (places[^1], start[now.Length]) = ((now.Length, 1), points[^1]);
        foreach (Triangle triangle in triangles)
        {
            var (first, second, third) = (places[triangle.First], places[triangle.Second], places[triangle.Third]);
            if (first.Index != second.Index && first.Index != third.Index && second.Index != third.Index)
            {
                kept.Add(
                    new Triangle(
                        first.Index,
                        second.Index,
                        third.Index,
                        triangle.SecondSign * second.Sign * first.Sign,
                        triangle.ThirdSign * third.Sign * first.Sign,
                        (float)(triangle.Multiplier * unit / newUnit)
                    )
                );
            }
        }
    }

    /// <summary>Adds noise, since an ascent cannot leave the subspace that its vectors span.</summary>
    public static void Shake(Span<Point> points, float noise, SeededRandom random)
    {
        foreach (ref Point point in points)
        {
            point = point.Plus(0.3f * noise, Point.Random(random)).Normalised();
        }
    }
}
