using System.Xml.Linq;

namespace ScaledNap.Validation;

/// <summary>
/// A study as JUnit XML. A test case fails where the exit code would: a miss alone is a measurement, and passes.
/// </summary>
internal static class StudyJUnit
{
    public static string Render(GapStudyResult study)
    {
        XElement[] suites =
        [
            Suite("study", [.. StudyCases(study)]),
            .. study.Heuristics.Select(
                (name, heuristic) =>
                    Suite(name, [.. study.Cells.Select(cell => CellCase(new Outcome(cell, heuristic)))])
            ),
        ];
        var root = new XElement(
            "testsuites",
            new XAttribute("name", "scalednap gap"),
            Counts([.. suites.Elements()]),
            suites
        );
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{root}\n";
    }

    private static IEnumerable<XElement> StudyCases(GapStudyResult study)
    {
        List<string> problems = [.. study.Failures.Select(failure => failure.Message)];
        if (study.WasInterrupted)
        {
            problems.Add("the study was interrupted");
        }

        XElement? incomplete = problems.Count > 0 ? Mark("error", problems) : null;
        yield return Case("study", "every cell was run", TimeSpan.Zero, incomplete, [StudyOverview.Scope(study)]);
        foreach (BaselineComparison comparison in study.Comparisons)
        {
            string[] lines = [StudyOverview.Check(comparison), .. Describe(comparison.Contest)];
            XElement? regression = comparison.Regressed ? Mark("failure", lines) : null;
            yield return Case(
                "baseline",
                $"{comparison.Heuristic} has not regressed",
                TimeSpan.Zero,
                regression,
                lines
            );
        }

        foreach (Contest contest in study.Contests)
        {
            yield return Case(
                "contests",
                $"{contest.First} against {contest.Second}",
                TimeSpan.Zero,
                null,
                Describe(contest)
            );
        }
    }

    private static string[] Describe(Contest contest) =>
        [StudyOverview.Headline(contest), .. StudyOverview.Evidence(contest)];

    private static XElement CellCase(Outcome outcome)
    {
        GapCell cell = outcome.Cell;
        HeuristicSummary summary = outcome.Summary;
        List<string> lines =
        [
            $"{(cell.IsProved ? "optimum" : "best known")} {Figures.Score(cell.Score)}, "
                + $"mean gap {Figures.Gap(summary.MeanGap, cell)}, worst gap {Figures.Gap(summary.WorstGap, cell)}",
        ];
        if (summary.Improvement is Improvement improvement)
        {
            lines.Add($"to improve the run with seed {summary.WorstRun!.Seed}: {improvement.Description}");
        }

        return Case(
            summary.Name,
            StudyOverview.Place(cell),
            summary.MeanElapsed * summary.Runs.Count,
            MarkOf(outcome),
            lines
        );
    }

    private static XElement? MarkOf(Outcome outcome)
    {
        if (StudyOverview.FailedRuns(outcome) is string failed)
        {
            return Mark("error", [failed]);
        }

        if (StudyOverview.WrongBound(outcome) is string wrong)
        {
            return Mark("failure", [wrong]);
        }

        if (outcome.Summary.Runs.Count == 0)
        {
            return Mark("skipped", ["no run was finished"]);
        }

        return outcome.Cell.IsProved
            ? null
            : Mark("skipped", [$"the optimum is not proved: {outcome.Cell.StatusName}"]);
    }

    private static XElement Suite(string name, XElement[] cases) =>
        new("testsuite", new XAttribute("name", Text(name)), Counts(cases), cases);

    private static XAttribute[] Counts(XElement[] cases) =>
        [
            new("tests", cases.Length),
            new("failures", cases.Elements("failure").Count()),
            new("errors", cases.Elements("error").Count()),
            new("skipped", cases.Elements("skipped").Count()),
            new("time", Figures.Fixed(cases.Sum(test => (double)test.Attribute("time")!), "F3")),
        ];

    private static XElement Case(
        string group,
        string name,
        TimeSpan time,
        XElement? mark,
        IEnumerable<string> output
    ) =>
        new(
            "testcase",
            new XAttribute("classname", Text(group)),
            new XAttribute("name", Text(name)),
            new XAttribute("time", Figures.Fixed(time.TotalSeconds, "F3")),
            mark,
            new XElement("system-out", string.Join('\n', output.Select(Text)))
        );

    private static XElement Mark(string kind, IReadOnlyList<string> lines) =>
        new(kind, new XAttribute("message", Text(lines[0])), string.Join('\n', lines.Select(Text)));

    // Jenkins and GitLab take [[ATTACHMENT|path]] in a test's output for an order to publish that file.
    private static string Text(string text) =>
        ControlCharacters.SpeltOut(text).Replace("[[", @"[\u005b", StringComparison.Ordinal);
}
