namespace FlowKin.Cytometry;

/// <summary>Something a user should know about a result. The code is stable; the wording is not.</summary>
public sealed record Note(string Code, string Message);
