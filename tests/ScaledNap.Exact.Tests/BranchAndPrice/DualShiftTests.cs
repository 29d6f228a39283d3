using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Tests.BranchAndPrice;

public sealed class DualShiftTests
{
    private static readonly Column[] Used = [new([0, 1, 2], 3), new([3, 4], 2)];

    [Fact]
    public void Price_shifts_within_the_communities_until_no_column_gains()
    {
        Column[] columns = [.. Used, new([2, 3], 2.4), new([0, 1], 1.7), new([4], 0.8)];
        var shifts = new DualShifts(new Prices([1, 1, 1, 1, 1], []), Used);

        Assert.True(shifts.TrySuit(columns, tolerance: 1e-6));
        Assert.All(columns, column => Assert.InRange(column.Gain(shifts.Prices), -1, 3e-6));
        Assert.All(Used, column => Assert.Equal(0, column.Gain(shifts.Prices), 1e-12));
    }

    [Fact]
    public void Overlapping_columns_in_use_all_stay_tight()
    {
        Column[] used = [new([0, 1, 2, 3], 4), new([2, 3, 4], 3), new([0, 1], 2), new([4], 1)];
        var shifts = new DualShifts(new Prices([1, 1, 1, 1, 1], []), used);

        Assert.True(shifts.TrySuit([new([1, 2], 2.5)], tolerance: 1e-6));
        Assert.All(used, column => Assert.Equal(0, column.Gain(shifts.Prices), 1e-12));
    }

    [Fact]
    public void No_shift_hides_a_better_partition()
    {
        bool Suits(params Column[] columns) =>
            new DualShifts(new Prices([1, 1, 1, 1, 1], []), Used).TrySuit(columns, 1e-6);

        Assert.False(Suits(new Column([0, 1, 2, 3, 4], 5.1)));
        Assert.False(Suits(new([0, 1], 2.1), new([2, 3, 4], 3)));
    }
}
