using ScaledNap.Exact.BranchAndPrice;

namespace ScaledNap.Exact.Tests.BranchAndPrice;

public sealed class SideWorkTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void It_yields_the_expected_work_and_then_the_correction(int threads)
    {
        using var crew = new Crew(threads);

        Assert.Equal([10, -3], SideWork.Run(crew, 10, _ => 7, CancellationToken.None));
    }

    [Fact]
    public void An_unwanted_step_that_has_not_begun_never_runs()
    {
        using var crew = new Crew(1);
        int runs = 0;

        Assert.Equal(10, SideWork.Run(crew, 10, _ => ++runs, CancellationToken.None).First());
        Assert.Equal(0, runs);
    }

    [Fact]
    public void An_unwanted_step_is_cancelled_and_has_ended_when_the_caller_leaves()
    {
        using var crew = new Crew(2);
        using var begun = new ManualResetEventSlim();
        bool ended = false;
        long Step(CancellationToken stop)
        {
            begun.Set();
            ended = stop.WaitHandle.WaitOne(TimeSpan.FromMinutes(1));
            throw new OperationCanceledException(stop);
        }

        using (var turns = SideWork.Run(crew, 10, Step, CancellationToken.None).GetEnumerator())
        {
            Assert.True(turns.MoveNext());
            Assert.True(crew.Size == 1 || begun.Wait(TimeSpan.FromMinutes(1)));
        }

        Assert.Equal(crew.Size > 1, ended);
    }
}
