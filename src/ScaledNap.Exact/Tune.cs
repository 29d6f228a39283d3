using System.Globalization;

namespace ScaledNap.Exact;

internal static class Tune
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is string text ? double.Parse(text, CultureInfo.InvariantCulture) : value;

    public static readonly double A = Get("A", 0.01), B = Get("B", 0.95), C = Get("C", 0.5), D = Get("D", 1), E = Get("E", 0.98), F = Get("F", 0), G = Get("G", 1);
    public static readonly double S1 = Get("S1", 1), S2 = Get("S2", 0), S3 = Get("S3", 0.2), S4 = Get("S4", 0.5), Rho = Get("Rho", 1), Noise = Get("Noise", 0.1), Rounds = Get("Rounds", 40), Most = Get("Most", 5), Steps = Get("Steps", 20), Enough = Get("Enough", 1e-3),
        Ready = Get("Ready", 0.1), Horizon = Get("Horizon", 8), FixBelow = Get("FixBelow", 3), FixShift = Get("FixShift", 1), FixLeast = Get("FixLeast", 0.2), ShiftPower = Get("ShiftPower", 0.5), AnchorShift = Get("AnchorShift", 0.05), Viol = Get("Viol", 0.01),
        Noise2 = Get("Noise2", 0.1), Avg = Get("Avg", 0.8), AvgK = Get("AvgK", 2), AvgBelow = Get("AvgBelow", 0),
        ByVolume = Get("ByVolume", 0.5), Probe = Get("Probe", 1), SplitShare = Get("SplitShare", 0.4), BrPow = Get("BrPow", 1), BrPow2 = Get("BrPow2", 1), Br = Get("Br", 0);
    public static readonly float Boost = (float)Get("Boost", 1);
    public static readonly int Sep = (int)Get("Sep", 0), Trace = (int)Get("Trace", 0);
    public static readonly double Tenure = Get("Tenure", 0.2);
    public static readonly bool Log = Get("Log", 0) > 0;
    public static long Phases, Cuts, Cases, Loads, LpWork, TabuWork, ExactWork, Sdps, SdpIterations, SdpClosed, SdpWork, Factorings, Probes, FailedProbes, Splits;

    public static void Say(string text)
    {
        if (Log)
        {
            Console.Error.WriteLine(text);
        }
    }
}
