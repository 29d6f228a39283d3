using ScaledNap.Solvers.Highs;

namespace ScaledNap.Testing;

/// <summary>Solves a model file through HiGHS's own reader, which shares no code with our writers.</summary>
internal static class HighsReader
{
    public static double Optimum(string path)
    {
        nint highs = HighsApi.Create();
        try
        {
            Assert.Equal(0, HighsApi.SetOption(highs, "output_flag", false));
            Assert.Equal(0, HighsApi.SetOption(highs, "threads", 1));
            Assert.Equal(0, HighsApi.SetOption(highs, "mip_rel_gap", 0.0));
            Assert.Equal(0, HighsApi.ReadModel(highs, path));
            Assert.Equal(0, HighsApi.Run(highs));
            Assert.Equal(HighsModelStatus.Optimal, HighsApi.GetModelStatus(highs));
            return HighsApi.GetObjectiveValue(highs);
        }
        finally
        {
            HighsApi.Destroy(highs);
        }
    }
}
