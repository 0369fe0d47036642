using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record PaperParameters
{
    [Description("In each simulated data set.")]
    [Range(256, 1_000_000)]
    public int Cells { get; init; } = 2048;

    [Description("Steady production and regular division. Its parameter is beta.")]
    public required StudyParameters Model1 { get; init; }

    [Description("Gamma cycle times. Its parameters are beta and sigma.")]
    public required StudyParameters Model2 { get; init; }

    [Description(
        "A switching gene in budding cells, seen through the stand-in control's autofluorescence. Its "
            + "parameters are beta, lambda_act, lambda_ina and sigma."
    )]
    public required StudyParameters Model3 { get; init; }

    [Description(
        "Model 3's signal per molecule. At the paper's 0.0533 its prior gives cells that are lost in the "
            + "autofluorescence."
    )]
    [Range(1e-9, 1e9)]
    public double Xi { get; init; } = 5;

    [Description("Each model's flow, which is trained over its prior.")]
    public TrainingParameters Training { get; init; } =
        new()
        {
            Steps = 2500,
            Cells = 24_000_000,
            Width = 64,
            Components = 20,
        };

    [Description("How many are simulated at each of 50 draws from a model's prior, to measure its flow's error.")]
    [Range(1e4, 1e8)]
    public int AccuracyCells { get; init; } = 200_000;

    [Description("Settings for single figures, by name: fig1 to fig6, figS1 to figS4, and figE1.")]
    public IReadOnlyDictionary<string, FigureParameters> Figures { get; init; } =
        new Dictionary<string, FigureParameters>();
}

internal sealed record StudyParameters
{
    [Description("For each of the model's parameters, per cycle.")]
    public required IReadOnlyDictionary<string, LogPriorParameters> Prior { get; init; }

    [Description("The values that data sets are simulated with. Each names all of the model's parameters.")]
    [MinLength(1)]
    [MaxLength(4)]
    public required IReadOnlyList<IReadOnlyDictionary<string, double>> Truths { get; init; }
}

internal sealed record FigureParameters
{
    [Description("In pixels of 1/96 inch.")]
    [Range(400, 3000)]
    public int? Width { get; init; }

    [Description("Of the panels, in the same unit.")]
    [Range(200, 3000)]
    public int? Height { get; init; }

    [Description("Of the PNG.")]
    [Range(48, 600)]
    public int Dpi { get; init; } = 300;
}
