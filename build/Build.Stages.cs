using System.ComponentModel;
using Nuke.Common;

namespace FlowKin.Automation;

// The pipeline. A target bears its stage's name, and depends on the stages whose outputs that stage reads.
internal sealed partial class Build
{
    [Description("Write the synthetic data sets.")]
    public Target Synthesize => target => Stage(target).After(Pack, Benchmark);

    [Description("Read the event files.")]
    public Target Ingest => target => Stage(target).DependsOn(Synthesize);

    [Description("Compare the tubes' scatter, to find the cells where debris outnumbers them.")]
    public Target Locate => target => Stage(target).DependsOn(Ingest);

    [Description("Gate out debris, doublets and outliers.")]
    public Target Clean => target => Stage(target).DependsOn(Ingest, Locate);

    [Description("Calibrate the detector against beads.")]
    public Target Beads => target => Stage(target).DependsOn(Ingest);

    [Description("Fit a flow to the control's fluorescence.")]
    public Target Autofluorescence => target => Stage(target).DependsOn(Clean);

    [Description("Divide each cell by its size, where scatter shows it.")]
    public Target Size => target => Stage(target).DependsOn(Clean, Autofluorescence, Beads);

    [Description("Fit each condition by itself, with the gene and with always-on rivals.")]
    public Target Compare =>
        target => Stage(target).DependsOn(Size, Train, Synthesize, Abc, Clean, Autofluorescence, Beads);

    [Description("Find roughly where the parameters lie.")]
    public Target Abc => target => Stage(target).DependsOn(Clean, Autofluorescence, Beads, Size);

    [Description("Train the flow that stands in for the likelihood.")]
    public Target Train => target => Stage(target).DependsOn(Abc, Autofluorescence, Beads, Size);

    [Description("Train further, until the flow covers the posterior.")]
    public Target Refine =>
        target => Stage(target).DependsOn(Train, Synthesize, Abc, Clean, Autofluorescence, Beads, Compare, Size);

    [Description("Measure how far to widen the exact law, where a joint chain uses it.")]
    public Target Law => target => Stage(target).DependsOn(Refine, Abc, Clean, Autofluorescence, Beads, Compare, Size);

    [Description("Sample the posterior.")]
    public Target Mcmc =>
        target =>
            Stage(target).DependsOn(Refine, Law, Synthesize, Abc, Clean, Autofluorescence, Beads, Compare, Size, Train);

    [Description("Sum the posteriors of the paper's Models 1 and 2 on a grid.")]
    public Target Grid => target => Stage(target).DependsOn(Train, Synthesize);

    [Description("Measure convergence, and the fit to fresh simulations.")]
    public Target Check =>
        target =>
            Stage(target)
                .DependsOn(Mcmc, Refine, Law, Train, Synthesize, Abc, Clean, Autofluorescence, Beads, Compare, Size);

    [Description("Draw the figures.")]
    public Target Figures =>
        target =>
            Stage(target)
                .DependsOn(Check, Grid, Mcmc, Refine, Train, Synthesize, Abc, Clean, Autofluorescence, Beads, Size);

    [Description("Write the report and publish the results. This is the default.")]
    public Target Report =>
        target =>
            Stage(target)
                .DependsOn(Figures, Check, Grid, Mcmc, Abc, Synthesize, Ingest, Clean, Beads, Autofluorescence, Size);

    [Description("List what would run and why, and run nothing.")]
    public Target Status => target => Stage(target).After(Report, Calibrate, Conventions);

    [Description("Fit many simulated experiments, and see how often the intervals cover the truth.")]
    public Target Calibrate =>
        target =>
            Stage(target).DependsOn(Check, Mcmc, Refine, Law, Abc, Autofluorescence, Beads, Size, Synthesize, Clean);

    [Description("Fit again with one of the paper's conventions changed at a time.")]
    public Target Conventions => target => Stage(target).DependsOn(Check);
}
