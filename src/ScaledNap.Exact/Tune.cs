using System.Globalization;

namespace ScaledNap.Exact;

internal static class Tune
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is string text ? double.Parse(text, CultureInfo.InvariantCulture) : value;

    public static readonly double A = Get("A", 0.01), B = Get("B", 0.95), C = Get("C", 0.5), D = Get("D", 1), E = Get("E", 0.98), F = Get("F", 0), G = Get("G", 1);
    public static readonly int Tenure = (int)Get("Tenure", 8);
    public static readonly bool Log = Get("Log", 0) > 0;
    public static long Phases, Cuts, Cases, Loads, LpWork, TabuWork, ExactWork, Sdps, SdpIterations, SdpClosed, SdpWork;

    public static void Say(string text)
    {
        if (Log)
        {
            Console.Error.WriteLine(text);
        }
    }
}
