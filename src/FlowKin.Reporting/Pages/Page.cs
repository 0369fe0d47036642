using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;

namespace FlowKin.Reporting.Pages;

/// <summary>A report. Every string is shown as text, never read as HTML.</summary>
/// <param name="Lead">The answer, in a few plain sentences.</param>
public sealed record Page(
    string Title,
    IReadOnlyList<string> Lead,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<Section> Sections
)
{
    private static readonly IFluidTemplate Template = new FluidParser().Parse(
        Encoding.UTF8.GetString(EmbeddedFile.Read("Page.liquid"))
    );
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    /// <summary>Marks the page "synthetic data".</summary>
    public bool Synthetic { get; init; }

    /// <summary>If there is one, it comes first and the sections fold away below it.</summary>
    internal IReadOnlyList<Block> Opening { get; init; } = [];

    /// <summary>One file that needs no other, and no network.</summary>
    public string ToHtml()
    {
        var context = new TemplateContext();
        context.SetValue("title", Title);
        context.SetValue("synthetic", Synthetic);
        context.SetValue("lead", Lead);
        context.SetValue("warnings", Warnings);
        context.SetValue("folds", Opening.Count > 0);
        Section[] sections = [new Section(Heading: "", Opening), .. Sections];
        context.SetValue("sections", sections.Select(Fields).ToArray());
        return Template.Render(context, Encoder);
    }

    private static Dictionary<string, object> Fields(Section section) =>
        new() { ["heading"] = section.Heading, ["blocks"] = section.Blocks.Select(block => block.Fields()).ToArray() };
}

public sealed record Section(string Heading, IReadOnlyList<Block> Blocks);
