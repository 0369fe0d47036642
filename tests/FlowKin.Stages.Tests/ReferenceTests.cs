using System.Text;
using FlowKin.Configuration;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Tests;

public class ReferenceTests
{
    [Fact]
    public void The_schema_is_current() => Checkout.AssertCurrent("docs/flowkin.schema.json", Pipeline.Schema);

    [Fact]
    public void The_parameter_reference_lists_every_key()
    {
        const string Marker = "<!-- ./build.sh Accept writes what follows, from the parameter records. -->\n";
        var text = new StringBuilder(File.ReadAllText(Checkout.PathOf("docs/parameters.md")).Split(Marker)[0] + Marker);
        foreach (var key in ParameterReference.Of<RunParameters>())
        {
            var path = key.Key.Split('.', 2);
            var fallback =
                key.Required ? "required"
                : key.Default is null ? ""
                : $"`{key.Default}`";
            var isSection =
                key.Type == ParameterReference.Of<RunParameters>().Single(other => other.Key == "experiment").Type;
            text.Append(
                path.Length == 2
                    ? $"| `{path[1]}` | {fallback} | {(isSection ? "" : key.Allowed)} | {key.Description} |\n"
                : isSection
                    ? $"\n## {key.Key}\n\n{key.Description}\n\n| key | default | allowed | meaning |\n|---|---|---|---|\n"
                : $"\n## {key.Key}\n\n{key.Description} The default is {fallback}.\n"
            );
        }

        Checkout.AssertCurrent("docs/parameters.md", text.ToString());
    }
}
