using ScaledNap.Heuristics;

namespace ScaledNap.Validation;

/// <summary>Reads a built-in's name, or NAME=COMMAND.</summary>
internal static class HeuristicSpec
{
    public static IHeuristic Parse(string spec, MilanoOptions milano, TimeSpan commandLimit) =>
        spec.Split('=', 2, StringSplitOptions.TrimEntries) switch
        {
            [MilanoHeuristic.PlainName] => new MilanoHeuristic(milano),
            [MilanoHeuristic.RefinedName] => new MilanoHeuristic(milano with { Refine = true }),

            // A brace or " -" before the sign means a command without a name, such as "run {graph} --out={output}".
            [{ Length: > 0 } name, string command]
                when !name.Contains('{') && !name.Contains(" -", StringComparison.Ordinal) => new CommandHeuristic(
                name,
                command,
                commandLimit
            ),
            _ => throw new InputException(
                $"a heuristic is {MilanoHeuristic.PlainName}, {MilanoHeuristic.RefinedName} or NAME=COMMAND, "
                    + $"such as 'mine=python3 mine.py {{graph}} {{output}}', not '{spec}'"
            ),
        };
}
