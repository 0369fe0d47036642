namespace FlowKin.Cytometry.Plates;

internal enum SampleRole
{
    Sample,
    Control,
    Beads,
    Skip,
}

/// <summary>What a sheet says of one tube or well. What it leaves out is empty or null.</summary>
/// <param name="Place">The sheet and the row, as a message names them.</param>
internal sealed record SheetRow(
    string Place,
    SheetPlate Plate,
    string File,
    Well? Well,
    SampleRole Role,
    string Condition
)
{
    public string Replicate { get; init; } = "";

    public string Series { get; init; } = "";

    public double? Hours { get; init; }

    /// <summary>When its treatment ended. 0 if it never began, and null if it never ended.</summary>
    public double? WashoutHours { get; init; }

    public double? DoublingHours { get; init; }

    public Measure? Dose { get; init; }

    public CytometryException Error(string message) => new($"{Place}: {message}");
}

/// <param name="Name">From the plate column; or else the worksheet's, among several; or else the file's.</param>
/// <param name="Folder">The full path of the folder that holds its sheet.</param>
internal sealed record SheetPlate(string Name, string Folder);
