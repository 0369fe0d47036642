namespace FlowKin.Analysis;

/// <summary>Checks a caller's values, with errors that name the value and what is allowed.</summary>
internal static class Allowed
{
    public static void Between(string name, double value, double lowest, double highest)
    {
        if (!(value >= lowest && value <= highest))
        {
            throw Refusal(
                FormattableString.Invariant($"{name} is {value}; it must be from {lowest:G6} to {highest:G6}.")
            );
        }
    }

    public static void OneOf<T>(string name, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            throw Refusal($"{name} is {value}; it must be {string.Join(" or ", Enum.GetNames<T>())}.");
        }
    }

    /// <summary>The message names the value, which is a property of an argument and not an argument itself.</summary>
    public static ArgumentException Refusal(string message) => new(message, paramName: null);
}
