using FlowKin.Kinetics.Courses;

namespace FlowKin.Kinetics.Schedules;

/// <summary>The shares of some cells whose gene is active, and locked.</summary>
internal readonly record struct StateShares(double Active, double Locked)
{
    public static StateShares[] Of(Response response, Timeline[] timelines)
    {
        var shares = new StateShares[timelines.Length];
        void Add(int sample, Transform cells, double share) =>
            shares[sample] = new StateShares(
                shares[sample].Active + (share * cells.Share(Phase.Active)),
                shares[sample].Locked + (share * cells.Share(Phase.Locked))
            );

        var strengths = Strength.Lognormal(response.Variation, logStep: 0.8, finestSpacing: 0.4);
        new ScheduleWalk(canLock: true, RayGrid.AtZero, unit: 1).Run(response, strengths, timelines, Add);
        return Array.ConvertAll(shares, cells => new StateShares(
            Math.Clamp(cells.Active, 0, 1),
            Math.Clamp(cells.Locked, 0, 1)
        ));
    }
}
