using FlowKin.Numerics;

namespace FlowKin.Inference.Mixtures;

/// <summary>
/// The state of one Metropolis–Hastings chain, and its two moves. A jump is drawn from the whole mixture, wherever the
/// chain is, so it crosses a ridge or reaches another peak at once. A stride is a short random step, which leads on
/// from where the mixture is too thin. Both leave the posterior unchanged, however poor the mixture.
/// </summary>
internal sealed class Walker
{
    private readonly LogDensity _density;
    private Mixture _mixture;
    private State _here;
    private State _trial;

    public Walker(LogDensity density, Mixture mixture, double[] start)
    {
        _density = density;
        _here = new State([.. start]) { DensityLn = density(start) };
        _trial = new State([.. start]);
        _mixture = mixture;
        Use(mixture);
    }

    public double DensityLn => _here.DensityLn;

    public double[] Point() => [.. _here.Point];

    public void MoveTo(double[] point)
    {
        point.CopyTo(_here.Point, 0);
        _here.DensityLn = _density(point);
        _here.ProposalDensity = _mixture.Density(point, _here.Parts);
    }

    public void Use(Mixture mixture)
    {
        _mixture = mixture;
        _here.Parts = new double[mixture.Components.Count];
        _trial.Parts = new double[mixture.Components.Count];
        _here.ProposalDensity = mixture.Density(_here.Point, _here.Parts);
    }

    /// <returns>Whether it was taken.</returns>
    public bool Jump(Rng random)
    {
        _mixture.Draw(random, _trial.Point);
        return EvaluateTrial() && Decide(_here.ProposalDensity / _trial.ProposalDensity, random);
    }

    /// <summary>
    /// It has the shape of a component that lies near, so the chance of picking that one must be allowed for.
    /// </summary>
    /// <param name="size">In SDs of that component.</param>
    /// <returns>Whether it was taken.</returns>
    public bool Stride(double size, Rng random)
    {
        var component = Mixture.Pick(_here.Parts, random);
        _here.Point.CopyTo(_trial.Point, 0);
        _mixture.AddStep(component, size, random, _trial.Point);
        return EvaluateTrial() && Decide(_trial.ShareOf(component) / _here.ShareOf(component), random);
    }

    private bool EvaluateTrial()
    {
        _trial.DensityLn = _density(_trial.Point);
        if (!double.IsFinite(_trial.DensityLn))
        {
            return false;
        }

        _trial.ProposalDensity = _mixture.Density(_trial.Point, _trial.Parts);
        return _trial.ProposalDensity > 0;
    }

    /// <param name="hastingsRatio">The chance of proposing the way back, over that of the way there.</param>
    private bool Decide(double hastingsRatio, Rng random)
    {
        var isTaken = random.Uniform() < hastingsRatio * Math.Exp(_trial.DensityLn - _here.DensityLn);
        if (isTaken)
        {
            (_here, _trial) = (_trial, _here);
        }

        return isTaken;
    }

    private sealed class State(double[] point)
    {
        public double[] Point => point;

        public double DensityLn { get; set; }

        public double ProposalDensity { get; set; }

        /// <summary>Each component's part of <see cref="ProposalDensity"/>.</summary>
        public double[] Parts { get; set; } = [];

        public double ShareOf(int component) => Parts[component] / ProposalDensity;
    }
}
