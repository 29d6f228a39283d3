namespace ScaledNap.Solvers.Tests;

internal static class TestModels
{
    /// <summary>A knapsack in which many fillings are within 1e-4 of the best, with that best by enumeration.</summary>
    public static (LinearModel Model, double Optimum) Knapsack(double scale = 1)
    {
        var random = new Random(2);
        int[] sizes = [.. Enumerable.Range(0, 12).Select(_ => random.Next(20, 60))];
        double[] values = [.. sizes.Select(size => scale * (size + random.NextDouble() / 1000))];
        var model = new LinearModel();
        model.AddRow(
            double.NegativeInfinity,
            211,
            [.. sizes.Zip(values, (size, value) => new Term(model.AddVariable(0, 1, value, isInteger: true), size))]
        );
        IEnumerable<int[]> fillings = Enumerable
            .Range(0, 1 << sizes.Length)
            .Select(set => Enumerable.Range(0, sizes.Length).Where(item => (set >> item & 1) == 1).ToArray());
        return (
            model,
            fillings.Where(items => items.Sum(item => sizes[item]) <= 211).Max(items => items.Sum(item => values[item]))
        );
    }

    public static double ObjectiveAt(this LinearModel model, IReadOnlyList<double> values) =>
        model.Variables.Zip(values, (variable, value) => variable.Objective * value).Sum();

    /// <summary>
    /// Cornuéjols and Dawande's market split: small, with a planted optimum of 0 that no solver has the patience to
    /// find.
    /// </summary>
    public static LinearModel MarketSplit()
    {
        var random = new Random(1);
        var model = new LinearModel();
        int[] items = [.. Enumerable.Range(0, 50).Select(_ => model.AddVariable(0, 1, isInteger: true))];
        bool[] planted = [.. items.Select(_ => random.Next(2) == 1)];
        for (int row = 0; row < 6; row++)
        {
            Term[] terms = [.. items.Select(item => new Term(item, random.Next(100)))];
            double half = terms.Where(term => planted[term.Variable]).Sum(term => term.Coefficient);
            model.AddRow(half, half, [.. terms, new(model.AddVariable(0, half, objective: -1, isInteger: true), 1)]);
        }

        return model;
    }
}
