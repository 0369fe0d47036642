using System.ComponentModel;
using Nuke.Common;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    [Description("Compile every project, the tests included.")]
    public Target Compile => target => target
        .After(Lint)
        .Executes(() => sdk.Build("build", SolutionFile));
}
