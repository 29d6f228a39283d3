using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Exact.Tests.Bounds;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests;

public sealed class MechanismTests
{
    /// <summary>Rounds so short that the bounds and the heuristic run beside the proof of a small graph.</summary>
    private static readonly Settings ShortRounds = new() { FirstRoundWork = 300_000 };

    private static readonly PartitionRules SmallSizes = new() { MaxSize = 8 };

    /// <summary>Small runs that between them use the mechanisms.</summary>
    private static readonly Lazy<Run[]> Runs = new(() =>
        [
            new Run("polbooks", 0.5, ShortRounds with { Eager = Mechanism.Dense }),
            new Run("dolphins", 0.5, ShortRounds with { Eager = Mechanism.Blocks }),
            new Run("dolphins", 0, ShortRounds with { Eager = Mechanism.Smoothing, Off = Mechanism.FirstPartition }),
            new Run("dolphins", 0, ShortRounds with { Off = Mechanism.OddSets }),
            new Run("dolphins", 1, ShortRounds with { Eager = Mechanism.Semidefinite, Off = Mechanism.Induction }),
            new Run("dolphins", 0, ShortRounds with { Eager = Mechanism.Semidefinite, Off = Mechanism.Induction }),
            new Run("football", 1, ShortRounds with { Off = Mechanism.FirstPartition }),
            new Run("dolphins", 1, ShortRounds with { Eager = Mechanism.Parity, Off = Mechanism.Induction }),
            new Run("dolphins", 1, ShortRounds with { Eager = Mechanism.Steadying | Mechanism.Spread }),
            new Run(
                "karate",
                1,
                ShortRounds with
                {
                    Eager = Mechanism.CountBranches,
                    Off = Mechanism.Cuts,
                },
                new() { MaxSize = 4 }
            ),
            new Run("dolphins", 1, ShortRounds, SmallSizes),
            new Run("dolphins", 0, ShortRounds with { Eager = Mechanism.DualShifts }),
            new Run(
                "karate",
                1,
                ShortRounds with
                {
                    Eager = Mechanism.Semidefinite,
                    Off = Mechanism.Induction,
                },
                SmallSizes
            ),
        ]
    );

    /// <summary>
    /// No small graph is open for long enough to need a second dense stage, so those have their own test.
    /// </summary>
    public static TheoryData<string> Names =>
        [.. MechanismName.All.Select(name => name.Text).Except(["floors", "resuming"])];

    [Fact]
    public void Every_switch_has_a_name_of_its_own()
    {
        IEnumerable<Mechanism> switches = Enum.GetValues<Mechanism>().Where(each => long.IsPow2((long)each));

        Assert.Equal(switches, MechanismName.All.Select(name => name.Mechanism));
        Assert.Distinct(MechanismName.All.Select(name => name.Text));
    }

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Category", "Long")]
    public void A_mechanism_is_counted_where_it_runs_and_does_not_run_when_it_is_off(string name)
    {
        Mechanism mechanism = MechanismName.All.Single(each => each.Text == name).Mechanism;
        Run? with = Runs.Value.Where(run => run.Counters[mechanism].Calls > 0).MinBy(run => run.Counters.Work);
        Assert.NotNull(with);

        Mechanism off = mechanism == Mechanism.Flows ? mechanism : with.Settings.Off | mechanism;
        var without = new Run(with.Graph, with.Alpha, with.Settings with { Off = off }, with.Rules);

        Assert.Equal(default, without.Counters[mechanism]);
        Assert.Equal(SolveStatus.Optimal, without.Result.Status);
        Assert.Equal(with.Result.Score, without.Result.Score, 1e-9);
    }

    [Theory]
    [InlineData(Mechanism.Floors)]
    [InlineData(Mechanism.Resuming)]
    internal void A_second_dense_stage_builds_on_the_first_unless_that_is_off(Mechanism mechanism)
    {
        long CallsWith(Mechanism off)
        {
            using var crew = new Crew(1);
            var counters = new Counters();
            SearchContext known = DenseLeaves.AtOptimum(Instance("dolphins"), 0.5, resolution: 1, crew);
            var settings = new Settings
            {
                Off = off,
                Eager = Mechanism.Dense,
                Counters = counters,
            };
            var context = new SearchContext(known.Findings, known.Solver, known.Meter, settings);
            double[] duals = Incumbent.SharesOf(known.Findings.Incumbent.Communities, known.Network);
            var stages = new DenseStages(duals, new SmallVolumes(context), maxBands: 4, context);
            stages.RunNext(work: 1000);
            stages.RunNext(work: 1000);
            return counters[mechanism].Calls;
        }

        Assert.InRange(CallsWith(Mechanism.None), 1, 4);
        Assert.Equal(0, CallsWith(mechanism));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Counting_changes_nothing()
    {
        Run counted = Runs.Value[1];
        ExactResult plain = Solver.Solve(
            Instance(counted.Graph),
            counted.Alpha,
            new ExactOptions { Settings = counted.Settings }
        );

        Assert.Equal(plain.Certificate!.ToJson(), counted.Result.Certificate!.ToJson());
    }

    [Fact]
    public void Short_rounds_give_the_optimum_and_the_same_certificate_on_any_threads()
    {
        var counters = new Counters();
        Settings settings = ManyCores with
        {
            FirstRoundWork = 100_000,
            Off = Mechanism.Heuristics,
            Counters = counters,
        };
        RandomCases.ForAll(40, 11, sample =>
        {
            ExactResult alone = Solve(sample, new ExactOptions { Settings = settings });
            ExactResult shared = Solve(sample, new ExactOptions { Settings = settings, Threads = 4 });

            Assert.Equal(Optimum(sample), alone.Score, 1e-7);
            Assert.True(Verify(alone).ProvesOptimal);
            Assert.Equal(alone.Certificate!.ToJson(), shared.Certificate!.ToJson());
        });

        Assert.All([Mechanism.Passes, Mechanism.Dense, Mechanism.Refining], beside =>
            Assert.InRange(counters[beside].Calls, 20, long.MaxValue)
        );
    }

    private sealed class Run
    {
        public Run(string graph, double alpha, Settings settings, PartitionRules? rules = null)
        {
            Graph = graph;
            Alpha = alpha;
            Settings = settings;
            Rules = rules ?? PartitionRules.None;
            Result = Solver.Solve(
                Instance(graph),
                alpha,
                new ExactOptions { Rules = Rules, Settings = settings with { Counters = Counters } }
            );
        }

        public string Graph { get; }

        public double Alpha { get; }

        public Settings Settings { get; }

        public PartitionRules Rules { get; }

        public Counters Counters { get; } = new();

        public ExactResult Result { get; }
    }
}
