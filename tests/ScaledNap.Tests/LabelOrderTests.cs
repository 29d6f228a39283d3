namespace ScaledNap.Tests;

public sealed class LabelOrderTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(200)]
    public void Labels_come_in_ordinal_order_however_long_their_common_start(int prefix)
    {
        var random = new Random(prefix);
        string Label() =>
            new string('p', prefix) + new string(random.GetItems<char>("\0a\ud800\uffff", random.Next(12)));
        string[] labels = [.. Enumerable.Range(0, 5000).Select(_ => Label()).Distinct()];
        string[] sorted = [.. LabelOrder.Of(labels).Select(node => labels[node])];
        Assert.Equal(labels.Order(StringComparer.Ordinal), sorted, StringComparer.Ordinal);
    }
}
