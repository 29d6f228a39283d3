namespace ScaledNap.Proofs.Export;

/// <summary>The words of an exported proof, as docs/formats.md lists them.</summary>
internal static class StepNames
{
    public const string Claim = "claim";
    public const string End = "end";

    public const string Empty = "empty";
    public const string Branch = "branch";
    public const string Split = "split";
    public const string Imbalance = "imbalance";
    public const string Reach = "reach";
    public const string Flow = "flow";
    public const string Parity = "parity";
    public const string Semidefinite = "semidefinite";
    public const string Induction = "induction";

    public const string Leave = "leave";
    public const string Root = "root";
    public const string Done = "done";

    public const string Take = "take";
    public const string Member = "member";
    public const string Drop = "drop";
    public const string Cross = "cross";
    public const string Near = "near";

    // The names in the object that may end a step.
    public const string Rent = "rent";
    public const string Centre = "centre";
    public const string Least = "least";
    public const string Most = "most";
    public const string Charges = "charges";

    /// <summary>For the decisions −1, 0 and 1.</summary>
    public const string DecisionSigns = "-.+";
}
