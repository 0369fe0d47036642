namespace FlowKin.Cytometry;

/// <summary>Bad input. The message gives the cause and what is allowed, and is fit to show to a user.</summary>
public sealed class CytometryException(string message, Exception? cause = null) : Exception(message, cause)
{
    internal static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new CytometryException(message);
        }
    }
}

/// <summary>Something a user should know about a result. The code is stable; the wording is not.</summary>
public sealed record Note(string Code, string Message);
