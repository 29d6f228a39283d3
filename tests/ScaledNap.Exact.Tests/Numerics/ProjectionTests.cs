using ScaledNap.Exact.Numerics;
using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Tests.Numerics;

/// <summary>The matrices have cosine waves as their eigenvectors, so their positive parts are known.</summary>
public sealed class ProjectionTests
{
    private const double Resolution = 0.005;

    [Fact]
    public void The_projection_keeps_the_positive_eigenvalues_and_drops_the_negative()
    {
        double[] eigenvalues = [3, -2, 0.5, -0.1];
        using var crew = new Crew(2);
        var projection = Rows.Square(70);

        new ConeProjection(projection.Width, crew).Project(
            Waves(70, eigenvalues),
            projection,
            Resolution,
            new SeededRandom(0),
            CancellationToken.None
        );

        Assert.InRange(Distance(Waves(70, Positive(eigenvalues)), projection), 0, 2e-4);
    }

    [Fact]
    public void A_finer_resolution_also_gets_the_small_eigenvalues_right()
    {
        double[] eigenvalues = [1, 5e-4, -5e-4];
        using var crew = new Crew(1);
        double ErrorAt(double resolution)
        {
            var projection = Rows.Square(30);
            var cone = new ConeProjection(projection.Width, crew);
            cone.Project(Waves(30, eigenvalues), projection, resolution, new SeededRandom(0), CancellationToken.None);
            return Distance(Waves(30, Positive(eigenvalues)), projection);
        }

        Assert.InRange(ErrorAt(1e-4), 0, ErrorAt(Resolution) / 5);
    }

    /// <summary>The counts fit the first subspace, need a wider one, and need the whole matrix.</summary>
    [Theory]
    [InlineData(10, true)]
    [InlineData(70, true)]
    [InlineData(200, false)]
    public void The_positive_part_follows_a_matrix_whose_eigenvalues_change_sign(int positives, bool isCheap)
    {
        const int Order = 400;
        using var crew = new Crew(2);
        var room = new ProjectionRoom(Order, Resolution, crew);
        var part = new PositivePart(Order, crew);
        double[] eigenvalues = [];
        long work = 0;
        foreach (int count in Enumerable.Range(0, 8).Select(call => positives + Math.Min(call, 4)))
        {
            eigenvalues =
            [
                .. Enumerable.Range(0, Order).Select(wave => (wave < count ? 1 : -1) * (0.2 + wave / 500.0)),
            ];
            work = part.Write(Waves(Order, eigenvalues), room, CancellationToken.None);
        }

        Assert.InRange(Distance(Waves(Order, Positive(eigenvalues)), room.Result), 0, 2e-3);
        long whole = room.Cone.Project(
            Waves(Order, eigenvalues),
            room.Result,
            Resolution,
            new SeededRandom(0),
            CancellationToken.None
        );
        Assert.Equal(isCheap, work < 0.8 * whole);
    }

    private static double[] Positive(double[] eigenvalues) =>
        Array.ConvertAll(eigenvalues, value => Math.Max(0, value));

    private static double Distance(Rows one, Rows other) =>
        one.Cells.Zip(other.Cells, (first, second) => Math.Abs(first - second)).Max();

    private static Rows Waves(int size, double[] eigenvalues)
    {
        var matrix = Rows.Square(size);
        foreach ((int wave, double value) in eigenvalues.Index())
        {
            double length = Math.Sqrt((wave == 0 ? 1.0 : 2.0) / size);
            var vector = new float[matrix.Width];
            for (int row = 0; row < size; row++)
            {
                vector[row] = (float)(length * Math.Cos(Math.PI * wave * (row + 0.5) / size));
            }

            for (int row = 0; row < size; row++)
            {
                Rows.Add(matrix[row], (float)value * vector[row], vector);
            }
        }

        return matrix;
    }
}
