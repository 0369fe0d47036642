using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference;
using FlowKin.Numerics;

namespace FlowKin.Stages.Fits;

/// <summary>Work that draws random numbers, and may borrow idle cores.</summary>
internal abstract record FitWork : Work
{
    public sealed override bool UsesSeed => true;

    public sealed override void Run(TaskContext context)
    {
        try
        {
            Run(
                context,
                new Rng(context.Seed),
                new Workshop(context.ForEach, context.Report)
                {
                    Checkpoints = new(context.LoadCheckpoint, context.SaveCheckpoint, TaskContext.CheckpointInterval),
                }
            );
        }
        catch (InferenceException error)
        {
            throw new InputException(error.Message, error);
        }
    }

    protected abstract void Run(TaskContext context, Rng random, Workshop workshop);
}
