namespace ScaledNap.Solvers.Tests;

internal static class TestModels
{
    /// <summary>Cornuéjols and Dawande's market split: small, always feasible, with an LP bound of 0, and beyond every solver's patience.</summary>
    public static LinearModel MarketSplit()
    {
        var random = new Random(1);
        var model = new LinearModel();
        int[] items = [.. Enumerable.Range(0, 50).Select(_ => model.AddVariable(0, 1, isInteger: true))];
        for (int row = 0; row < 6; row++)
        {
            Term[] terms = [.. items.Select(item => new Term(item, random.Next(100)))];
            double half = Math.Floor(terms.Sum(term => term.Coefficient) / 2);
            model.AddRow(half, half, [.. terms, new(model.AddVariable(0, half, objective: -1, isInteger: true), 1)]);
        }

        return model;
    }
}
