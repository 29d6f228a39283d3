namespace ScaledNap.Exact.Bounds;

/// <summary>Hears of a search's progress, on the search's thread. Nothing that it does changes the search.</summary>
internal interface IFindingsListener
{
    void Improved(Findings findings);

    void EndedRound(Findings findings, int columns, double masterValue, int added);

    void Cut(int branches, int cuts);
}
