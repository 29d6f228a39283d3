namespace ScaledNap.Exact;

internal static class Knob
{
    private static readonly System.Diagnostics.Stopwatch Clock = System.Diagnostics.Stopwatch.StartNew();
    public static readonly int V = (int)Get("V", 0);

    public static double Get(string name, double value) =>
        Environment.GetEnvironmentVariable(name) is string text
            ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
            : value;

    public static void Log(int level, string text)
    {
        if (V >= level)
        {
            Console.Error.WriteLine($"[{Clock.Elapsed.TotalSeconds:F2}] {text}");
        }
    }
}
