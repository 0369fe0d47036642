namespace FlowKin.Summaries;

/// <summary>The names in summary.json of the quantities that sentences and diagrams quote.</summary>
internal static class Quoted
{
    public const string Activation = "lambda_act";
    public const string Inactivation = "lambda_ina";
    public const string Locking = "lambda_lock";
    public const string Leak = "leak";
}
