using FlowKin.Numerics;

namespace FlowKin.Inference.Chains;

/// <summary>
/// Random-walk Metropolis in straightened coordinates. A sweep moves each group by itself and then the shared
/// coordinate. Its cost is linear in the number of groups. Every other move of the shared coordinate carries the groups
/// along their ridges. The rest leave them where they are: with many groups the small errors of their fitted ridges add
/// up, and would pin it down.
/// </summary>
internal sealed class BlockMetropolis
{
    private const double FirstStep = 0.01,
        ShortStep = 0.35;
    private const int FewestToMoveAlone = 12;

    private readonly SharedTarget _target;
    private readonly int _dimension;

    /// <summary>For the shared coordinate, and then each group.</summary>
    private readonly int[] _accepted;
    private readonly Straightening[] _maps;
    private readonly AdaptiveProposal[] _groupProposals;
    private readonly AdaptiveProposal _aloneProposal = AdaptiveProposal.Isotropic(1, FirstStep);
    private AdaptiveProposal _sharedProposal = AdaptiveProposal.Isotropic(1, FirstStep);
    private GroupState[] _groups,
        _trials;
    private bool _carries;
    private int _keptSweeps;

    public BlockMetropolis(SharedTarget target, double[][] start)
    {
        _target = target;
        _dimension = start[0].Length;
        _accepted = new int[_dimension > 1 ? start.Length + 1 : 1];
        _maps = [.. start.Select(_ => Straightening.None(_dimension))];
        _groupProposals = [.. start.Select(_ => AdaptiveProposal.Isotropic(Math.Max(_dimension - 1, 1), FirstStep))];
        _groups =
        [
            .. start.Select(
                (point, index) => new GroupState([.. point], [.. point]) { DensityLn = target.Groups[index](point) }
            ),
        ];
        _trials = [.. start.Select(point => new GroupState([.. point], [.. point]))];
    }

    public bool IsSettled =>
        _sharedProposal.IsSettled && (_dimension == 1 || _groupProposals.All(proposal => proposal.IsSettled));

    public double DensityLn => _target.Shared(_groups[0].Point[0]) + _groups.Sum(group => group.DensityLn);

    /// <summary>Over the sweeps that did not adapt.</summary>
    public double[] Acceptances => [.. _accepted.Select(count => (double)count / _keptSweeps)];

    public double[][] Point() => [.. _groups.Select(group => group.Point.ToArray())];

    public void Sweep(Rng random, bool adapt)
    {
        // Among many groups, one is sure to stray into a tail where its ridge bends. Only short steps lead back from there.
        var scale = !adapt && _groups.Length >= Survey.ManyGroups && _keptSweeps % 3 == 0 ? ShortStep : 1;
        for (var index = 0; _dimension > 1 && index < _groups.Length; index++)
        {
            _groups[index].Straight.CopyTo(_trials[index].Straight, 0);
            _groupProposals[index].AddStep(_trials[index].Straight.AsSpan(1), random, scale);
            var accepted = -random.Exponential() < Evaluate(index) - _groups[index].DensityLn;
            if (accepted)
            {
                (_groups[index], _trials[index]) = (_trials[index], _groups[index]);
            }

            if (adapt)
            {
                _groupProposals[index].Learn(_groups[index].Straight.AsSpan(1), accepted);
            }

            _accepted[index + 1] += accepted && !adapt ? 1 : 0;
        }

        _carries = !_carries || _groups.Length < FewestToMoveAlone;
        var proposal = _carries ? _sharedProposal : _aloneProposal;
        Span<double> shared = [_groups[0].Point[0]];
        proposal.AddStep(shared, random);
        var moved = TryShared(shared[0], gain: 0, leader: null, _carries, random);
        if (adapt)
        {
            proposal.Learn(_groups[0].Straight.AsSpan(0, 1), moved);
        }
        else
        {
            (_keptSweeps, _accepted[0]) = (_keptSweeps + 1, _accepted[0] + (moved ? 1 : 0));
        }
    }

    /// <summary>
    /// Proposes to move by the difference of two landmarks (ter Braak and Vrugt 2008), which reaches from one mode to
    /// another where a random walk never would: first each group alone, then one of them with the shared coordinate,
    /// which carries the others along their ridges.
    /// </summary>
    public void Leap(IReadOnlyList<double[][]> landmarks, Rng random)
    {
        double[][] Pick() => landmarks[random.Below(landmarks.Count)];
        for (var index = 0; _dimension > 1 && index < _groups.Length; index++)
        {
            if (-random.Exponential() < Displace(index, Pick(), Pick(), firstAxis: 1))
            {
                (_groups[index], _trials[index]) = (_trials[index], _groups[index]);
            }
        }

        var leader = random.Below(_groups.Length);
        var gain = Displace(leader, Pick(), Pick(), firstAxis: 0);
        TryShared(_trials[leader].Point[0], gain, leader, carries: true, random);
    }

    /// <summary>Fits the straightening and the proposals to earlier draws.</summary>
    public void Reshape(IReadOnlyList<double[][]> draws, int breaks)
    {
        for (var index = 0; _dimension > 1 && index < _groups.Length; index++)
        {
            var own = draws.Select(draw => draw[index]).ToArray();
            var map = _maps[index] = Straightening.Fit(own, breaks, _target.Flattens);
            _groupProposals[index] = AdaptiveProposal.FromStates(own.Select(point => map.Straighten(point)[1..]));
            map.Straighten(_groups[index].Point).CopyTo(_groups[index].Straight, 0);
        }

        _sharedProposal = AdaptiveProposal.FromStates(draws.Select(draw => draw[0][..1]));
    }

    /// <param name="leader">A group whose trial is already made, and has this gain.</param>
    private bool TryShared(double shared, double gain, int? leader, bool carries, Rng random)
    {
        gain += _target.Shared(shared) - _target.Shared(_groups[0].Point[0]);
        for (var index = 0; index < _groups.Length && double.IsFinite(gain); index++)
        {
            if (index != leader)
            {
                var (current, trial) = (_groups[index], _trials[index]);
                (carries ? current.Straight : current.Point).CopyTo(trial.Straight, 0);
                trial.Straight[0] = shared;
                if (!carries)
                {
                    _maps[index].Straighten(trial.Straight).CopyTo(trial.Straight, 0);
                }

                gain += Evaluate(index) - _groups[index].DensityLn;
            }
        }

        var accepted = -random.Exponential() < gain;
        if (accepted)
        {
            (_groups, _trials) = (_trials, _groups);
        }

        return accepted;
    }

    private double Displace(int index, double[][] from, double[][] to, int firstAxis)
    {
        var (current, trial) = (_groups[index], _trials[index]);
        for (var axis = 0; axis < _dimension; axis++)
        {
            trial.Point[axis] = current.Point[axis] + (axis < firstAxis ? 0 : to[index][axis] - from[index][axis]);
        }

        _maps[index].Straighten(trial.Point).CopyTo(trial.Straight, 0);
        return Evaluate(index) - current.DensityLn;
    }

    private double Evaluate(int index)
    {
        var trial = _trials[index];
        _maps[index].Bend(trial.Straight, trial.Point);
        return trial.DensityLn = _target.Groups[index](trial.Point);
    }

    private sealed record GroupState(double[] Point, double[] Straight)
    {
        public double DensityLn { get; set; }
    }
}
