namespace FlowKin.Configuration;

/// <summary>One row of a reference table.</summary>
/// <param name="Key">Dotted, with &lt;name&gt; for an entry of a map and &lt;index&gt; for an item of a list.</param>
/// <param name="Default">As YAML. Null for a section, and where the key is required or unset by default.</param>
/// <param name="Allowed">In the words of the error messages.</param>
public sealed record ParameterKey(string Key, string Type, bool Required, string? Default, string Allowed, string Description);
