using System.Buffers;

namespace ScaledNap.Validation;

/// <summary>How a study's tasks are submitted.</summary>
internal sealed class SlurmOptions
{
    private static readonly SearchValues<char> Switches = SearchValues.Create("HOQsvW");

    // These would replace our array or script, block, submit nothing, or send the job where squeue does not look.
    private static readonly string[] Reserved =
    [
        "--array",
        "--wrap",
        "--wait",
        "--test-only",
        "--clusters",
        "-a",
        "-W",
        "-M",
    ];

    /// <param name="worker">
    /// The command that runs a task, to which the job's folder and the task's number are added.
    /// </param>
    /// <param name="sbatch">The user's own options, each string split like a command.</param>
    public SlurmOptions(IEnumerable<string> worker, IEnumerable<string> sbatch)
    {
        Worker = [.. worker];
        Sbatch = [.. sbatch.SelectMany(CommandWords.Split).Select(WithoutQuiet).OfType<string>()];
        foreach (string option in Reserved.Where(option => Sbatch.Any(word => Names(word, option))))
        {
            throw new InputException($"--sbatch cannot take {option}: the study submits and follows its own arrays");
        }
    }

    public string[] Worker { get; }

    public string[] Sbatch { get; }

    // --quiet would hide the job's id, and what sbatch prints is not shown anyway. Null if nothing is left.
    private static string? WithoutQuiet(string word)
    {
        if (Names(word, "--quiet"))
        {
            return null;
        }

        string letters = ShortOptions(word);
        if (!letters.Contains('Q'))
        {
            return word;
        }

        string rest = letters.Replace("Q", "", StringComparison.Ordinal) + word[(letters.Length + 1)..];
        return rest.Length == 0 ? null : $"-{rest}";
    }

    // sbatch takes a long option by any start that is unique, and several short ones in a word.
    private static bool Names(string word, string option)
    {
        if (option is ['-', char letter])
        {
            return ShortOptions(word).Contains(letter);
        }

        string name = word.Split('=')[0];
        return name.Length > "--".Length + 1 && option.StartsWith(name, StringComparison.Ordinal);
    }

    /// <summary>The letters of a word such as -vQpshort, up to and with the first that takes a value.</summary>
    private static string ShortOptions(string word)
    {
        if (word is not ['-', not '-', ..])
        {
            return "";
        }

        int valued = word.AsSpan(1).IndexOfAnyExcept(Switches);
        return valued < 0 ? word[1..] : word[1..(valued + 2)];
    }
}
