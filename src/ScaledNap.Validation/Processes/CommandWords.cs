using System.Text;

namespace ScaledNap.Validation;

/// <summary>Splits a command into arguments at white space outside quotes. Nothing is expanded.</summary>
internal static class CommandWords
{
    public static string[] Split(string command)
    {
        var words = new List<string>();
        StringBuilder? word = null;
        char? quote = null;
        for (int position = 0; position < command.Length; position++)
        {
            char letter = command[position];
            if (quote is null && char.IsWhiteSpace(letter))
            {
                EndWord();
                continue;
            }

            word ??= new StringBuilder();
            if (letter == quote || (quote is null && letter is '"' or '\''))
            {
                quote = quote is null ? letter : null;
            }
            else
            {
                word.Append(
                    letter == '\\' && position + 1 < command.Length && CanBeEscaped(command[position + 1], quote)
                        ? command[++position]
                        : letter
                );
            }
        }

        EndWord();
        return quote is null ? [.. words] : throw new InputException($"a {quote} is not closed in: {command}");

        void EndWord()
        {
            if (word is not null)
            {
                words.Add(word.ToString());
                word = null;
            }
        }
    }

    // On Windows a backslash separates folders.
    private static bool CanBeEscaped(char letter, char? quote) =>
        !OperatingSystem.IsWindows()
        && quote switch
        {
            null => letter is ' ' or '"' or '\'' or '\\',
            '"' => letter is '"' or '\\',
            _ => false,
        };
}
