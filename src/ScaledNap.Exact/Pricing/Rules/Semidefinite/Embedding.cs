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
        Span<Place> places = stackalloc Place[source.Free.Length + 1];
        FindPlaces(target, places);
        int anchor = target.Free.Length;
        for (int old = 0; old < source.Free.Length; old++)
        {
            if (places[old].Index != anchor)
            {
                start[places[old].Index] = points[old];
            }
        }

        start[anchor] = points[^1];
        foreach (Triangle triangle in triangles)
        {
            Place first = places[triangle.First];
            Place second = places[triangle.Second];
            Place third = places[triangle.Third];
            if (first.Index != second.Index && first.Index != third.Index && second.Index != third.Index)
            {
                float secondSign = triangle.SecondSign * second.Sign * first.Sign;
                float thirdSign = triangle.ThirdSign * third.Sign * first.Sign;
                float multiplier = (float)(triangle.Multiplier * unit / newUnit);
                kept.Add(new Triangle(first.Index, second.Index, third.Index, secondSign, thirdSign, multiplier));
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

    /// <summary>Where each free node of the source, and then its anchor, stands in the target.</summary>
    private void FindPlaces(Case target, Span<Place> places)
    {
        int anchor = target.Free.Length;
        int position = 0;
        for (int old = 0; old < source.Free.Length; old++)
        {
            int node = source.Free[old];
            if (position < anchor && target.Free[position] == node)
            {
                places[old] = new Place(position, 1);
                position++;
            }
            else
            {
                places[old] = new Place(anchor, target.Inside.Contains(node) ? 1 : -1);
            }
        }

        places[^1] = new Place(anchor, 1);
    }

    private readonly record struct Place(int Index, float Sign);
}
