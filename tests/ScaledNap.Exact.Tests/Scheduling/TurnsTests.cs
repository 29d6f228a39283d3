using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Tests.Scheduling;

public sealed class TurnsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void An_activity_pauses_where_its_allowance_ends_and_carries_its_debt(int threads)
    {
        using var crew = new Crew(threads);
        using var small = new Activity(meter => SpendForever(meter, 10), crew, CancellationToken.None);
        using var large = new Activity(meter => SpendForever(meter, 250), crew, CancellationToken.None);
        var spent = new List<(long, long)>();

        for (int round = 0; round < 3; round++)
        {
            small.Allow(100);
            large.Allow(100);
            Turns.RunRound([small, large], crew, () => { });
            spent.Add((small.Spent, large.Spent));
        }

        Assert.Equal([(100, 250), (200, 250), (300, 500)], spent);
    }

    [Fact]
    public void Disposing_a_paused_activity_unwinds_its_method()
    {
        using var crew = new Crew(1);
        var input = new MemoryStream();
        var activity = new Activity(
            meter =>
            {
                using MemoryStream held = input;
                SpendForever(meter, 1);
            },
            crew,
            CancellationToken.None
        );
        activity.Allow(1);
        Turns.RunRound([activity], crew, () => { });

        Assert.True(input.CanRead);
        activity.Dispose();
        Assert.False(input.CanRead);
    }

    [Fact]
    public void A_failure_reaches_the_caller_of_the_round()
    {
        using var crew = new Crew(2);
        using var activity = new Activity(_ => throw new FormatException(), crew, CancellationToken.None);
        activity.Allow(1);

        Assert.Throws<FormatException>(() => Turns.RunRound([activity], crew, () => { }));
    }

    [Fact]
    public void A_long_step_does_not_stop_the_heartbeat()
    {
        using var crew = new Crew(1);
        using var beats = new CountdownEvent(2);
        using var activity = new Activity(_ => beats.Wait(), crew, CancellationToken.None);
        activity.Allow(1);

        Turns.RunRound([activity], crew, () => _ = beats.IsSet || beats.Signal());

        Assert.True(activity.HasEnded);
    }

    private static void SpendForever(WorkMeter meter, long step)
    {
        while (true)
        {
            meter.Spend(step);
        }
    }
}
