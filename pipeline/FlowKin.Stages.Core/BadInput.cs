using FlowKin.Cytometry;
using FlowKin.Engine;

namespace FlowKin.Stages;

internal static class BadInput
{
    /// <summary>Reports a fault in the user's files as bad input, rather than as a failure of ours.</summary>
    public static void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (CytometryException error)
        {
            throw new InputException(error.Message, error);
        }
    }
}
