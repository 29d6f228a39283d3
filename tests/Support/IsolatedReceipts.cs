using System.Runtime.CompilerServices;

namespace ScaledNap.Testing;

/// <summary>Keeps the store receipts of tests, and of the processes that they start, out of the user's home.</summary>
internal static class IsolatedReceipts
{
    [ModuleInitializer]
    public static void Redirect() =>
        Environment.SetEnvironmentVariable("SCALEDNAP_RECEIPTS", Path.Combine(AppContext.BaseDirectory, "receipts"));
}
