using System.Text;

namespace FlowKin.Configuration.Tests;

public sealed class SavedFileTests
{
    [Theory]
    [InlineData("utf-8", "\uFEFF", "\r\n")]
    [InlineData("utf-8", "", "\r")]
    [InlineData("utf-8", "", "\t\n\t\n")]
    [InlineData("utf-16", "\uFEFF", "\r\n")]
    [InlineData("utf-16", "", "\n")]
    [InlineData("utf-16BE", "\uFEFF", "\n")]
    [InlineData("utf-32", "\uFEFF", "\n")]
    public void Encoding_and_line_endings_do_not_matter(string encoding, string mark, string newline)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(
            folder.PathOf("p.yaml"),
            Encoding.GetEncoding(encoding).GetBytes($"{mark}name: 5 µM{newline}seed: 7{newline}")
        );

        var study = ParameterFile.Load(folder.PathOf("p.yaml")).Bind<Study>();

        Assert.Equal(("5 µM", 7UL), (study.Name, study.Seed));
    }

    [Fact]
    public void Windows_1252_is_read()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("p.yaml"), Encoding.Latin1.GetBytes("seed: 1\nname: 5 µM"));

        Assert.Equal("5 µM", ParameterFile.Load(folder.PathOf("p.yaml")).Bind<Study>().Name);
    }

    [Theory]
    [InlineData("absent.yaml", "no such file")]
    [InlineData("", "this is a folder")]
    public void A_path_that_is_no_file_is_refused(string name, string expected)
    {
        using var folder = new ScratchFolder();

        Assert.Contains(
            expected,
            Assert.Throws<ParameterException>(() => ParameterFile.Load(folder.PathOf(name))).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("# nothing\n", "^p.yaml: the file is empty")]
    [InlineData("PK\u0003\u0004", "^p.yaml: not a text file")]
    [InlineData("lambda_act:\n  sd: 0,5", ":2: lambda_act.sd: .*decimal comma")]
    [InlineData("lambda_act: {sd: 1,5, mean: 1}", ":1: lambda_act.sd: '1,5' .*decimal comma")]
    [InlineData("values: [0, 2,079]", ":1: values: '2,079' .*thousands separator")]
    [InlineData("values: 1, 2", @":1: values: .*a list is written as \[")]
    [InlineData("lambda_act:\n\tsd: 1", ":2: .*tab")]
    [InlineData("lambda_act:\n  mean: 1\n\tsd: 1", ":3: .*tab")]
    [InlineData("lambda_act:\n\u00A0\u00A0sd: 1", ":2: .*no-break space")]
    [InlineData("lambda_act:\n  sd:1", ":1: .*space after")]
    [InlineData("name: \u201Cabc\u201D", ":1: name: .*typographic quotes")]
    [InlineData("seed:\u00A01\nname: x", ":1: .*no-break space")]
    [InlineData("```yaml\nseed: 1\n```", ":1: .*code fence")]
    [InlineData("lambda_act:\n\n  # spread\n\tsd: 1", ":4: .*tab")]
    [InlineData("data: \"C:\\Users\"", ":1: .*single quotes")]
    [InlineData("data: \"C:\\temp\"", ":1: data: .*single quotes")]
    [InlineData("data: !include x", ":1: data: the tag")]
    [InlineData("data: *.fcs", ":1: data: .*in quotes")]
    [InlineData("seed: 1\nvalues: [1, 2\nname: x", ":[23]: not valid YAML")]
    [InlineData("seed: 1\n---\nseed: 2", ":2: a second YAML document")]
    public void A_slip_is_refused_with_its_cause(string yaml, string pattern) =>
        Assert.Matches(pattern, Study.Refusal(yaml));

    [Fact]
    public void Size_nesting_and_alias_expansion_have_stated_limits()
    {
        var doublings = Enumerable
            .Range(1, 40)
            .Select(level => FormattableString.Invariant($"k{level}: &k{level} [*k{level - 1}, *k{level - 1}]"));

        Assert.EndsWith("the limit is 1 MiB", Study.Refusal(new string('#', 2_000_000)), StringComparison.Ordinal);
        Assert.EndsWith(
            "the limit is 32 levels",
            Study.Refusal("values: " + new string('[', 100) + new string(']', 100)),
            StringComparison.Ordinal
        );
        Assert.EndsWith(
            "the limit is 100000",
            Study.Refusal("k0: &k0 x\n" + string.Join('\n', doublings)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_damaged_file_ends_in_a_result_or_a_one_line_message()
    {
        const string Clean =
            "seed: 1\nname: \"a\"\nvalues: [1, 2]\nconditions:\n  a: &a {files: [x], doubling_time: 2}\n  b:\n    <<: *a\n";
        const string Marks = "[]{}:,&*!|>'\"%@`#-? \t\n\\.0";
        using var folder = new ScratchFolder();
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var text = Clean.ToCharArray();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                text[random.Next(text.Length)] = Marks[random.Next(Marks.Length)];
            }

            var failure = Record.Exception(() =>
                ParameterFile.Load(folder.Write(Path.GetRandomFileName(), new string(text))).Bind<Study>()
            );

            Assert.True(
                failure is null
                    || (failure is ParameterException && !failure.Message.Contains('\n', StringComparison.Ordinal)),
                $"{new string(text)}\n{failure}"
            );
        }
    }
}
