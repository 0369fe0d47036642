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
    private const double FirstStep = 0.01;
    private const double ShortStep = 0.35;
    private const int FewestToMoveAlone = 12;

    private readonly SharedTarget _target;
    private readonly int _dimension;

    /// <summary>For the shared coordinate, and then each group.</summary>
    private readonly int[] _accepted;
    private readonly Straightening[] _maps;
    private readonly AdaptiveProposal[] _groupProposals;
    private readonly AdaptiveProposal _aloneProposal = AdaptiveProposal.Isotropic(1, FirstStep);
    private AdaptiveProposal _sharedProposal = AdaptiveProposal.Isotropic(1, FirstStep);
    private GroupState[] _groups;
    private GroupState[] _trials;
    private bool _carries;
    private int _keptSweeps;

    public BlockMetropolis(SharedTarget target, double[][] start)
    {
        _target = target;
        _dimension = start[0].Length;
        _accepted = new int[_dimension > 1 ? start.Length + 1 : 1];
        _maps = [.. start.Select(_ => Straightening.None(_dimension))];
        var unsharedDimension = Math.Max(_dimension - 1, 1);
        _groupProposals = [.. start.Select(_ => AdaptiveProposal.Isotropic(unsharedDimension, FirstStep))];
        _groups = Array.ConvertAll(start, GroupState.At);
        _trials = Array.ConvertAll(start, GroupState.At);
        for (var index = 0; index < start.Length; index++)
        {
            _groups[index].DensityLn = target.Groups[index](start[index]);
        }
    }

    public bool IsSettled =>
        _sharedProposal.IsSettled && (_dimension == 1 || _groupProposals.All(proposal => proposal.IsSettled));

    public double DensityLn => _target.Shared(_groups[0].Point[0]) + _groups.Sum(group => group.DensityLn);

    /// <summary>Over the sweeps that did not adapt.</summary>
    public double[] Acceptances => [.. _accepted.Select(count => (double)count / _keptSweeps)];

    public double[][] Point() => [.. _groups.Select(group => group.Point.ToArray())];

    public void Sweep(Rng random, bool adapt)
    {
        if (_dimension > 1)
        {
            // Among many groups, one is sure to stray into a tail where its ridge bends. Only short steps lead back
            // from there.
            var takesShortSteps = !adapt && _groups.Length >= Survey.ManyGroups && _keptSweeps % 3 == 0;
            var scale = takesShortSteps ? ShortStep : 1;
            for (var index = 0; index < _groups.Length; index++)
            {
                StepGroup(index, scale, random, adapt);
            }
        }

        StepShared(random, adapt);
        if (!adapt)
        {
            _keptSweeps++;
        }
    }

    /// <summary>
    /// Proposes to move by the difference of two landmarks (ter Braak and Vrugt 2008), which reaches from one mode to
    /// another where a random walk never would: first each group alone, then one of them with the shared coordinate,
    /// which carries the others along their ridges.
    /// </summary>
    public void Leap(IReadOnlyList<double[][]> landmarks, Rng random)
    {
        if (_dimension > 1)
        {
            for (var index = 0; index < _groups.Length; index++)
            {
                var groupGain = ProposeLeap(index, landmarks, firstAxis: 1, random);
                if (Metropolis.Accepts(groupGain, random))
                {
                    AcceptTrial(index);
                }
            }
        }

        var leader = random.Below(_groups.Length);
        var gain = ProposeLeap(leader, landmarks, firstAxis: 0, random);
        TryShared(_trials[leader].Point[0], gain, leader, carries: true, random);
    }

    /// <summary>Fits the straightening and the proposals to earlier draws.</summary>
    public void Reshape(IReadOnlyList<double[][]> draws, int breaks)
    {
        if (_dimension > 1)
        {
            for (var index = 0; index < _groups.Length; index++)
            {
                var points = draws.Select(draw => draw[index]).ToArray();
                var map = Straightening.Fit(points, breaks, _target.Flattens);
                _maps[index] = map;
                _groupProposals[index] = AdaptiveProposal.FromStates(
                    points.Select(point => map.Straighten(point)[1..])
                );
                map.Straighten(_groups[index].Point).CopyTo(_groups[index].Straight, 0);
            }
        }

        _sharedProposal = AdaptiveProposal.FromStates(draws.Select(draw => draw[0][..1]));
    }

    private void StepGroup(int index, double scale, Rng random, bool adapt)
    {
        var proposal = _groupProposals[index];
        _groups[index].Straight.CopyTo(_trials[index].Straight, 0);
        proposal.AddStep(_trials[index].Straight.AsSpan(1), random, scale);
        var accepted = Metropolis.Accepts(EvaluateTrial(index), random);
        if (accepted)
        {
            AcceptTrial(index);
        }

        if (adapt)
        {
            proposal.Learn(_groups[index].Straight.AsSpan(1), accepted);
        }
        else if (accepted)
        {
            _accepted[index + 1]++;
        }
    }

    private void StepShared(Rng random, bool adapt)
    {
        _carries = !_carries || _groups.Length < FewestToMoveAlone;
        var proposal = _carries ? _sharedProposal : _aloneProposal;
        Span<double> shared = [_groups[0].Point[0]];
        proposal.AddStep(shared, random);
        var accepted = TryShared(shared[0], gain: 0, leader: null, _carries, random);
        if (adapt)
        {
            proposal.Learn(_groups[0].Straight.AsSpan(0, 1), accepted);
        }
        else if (accepted)
        {
            _accepted[0]++;
        }
    }

    /// <param name="leader">A group whose trial is already made, and has this gain.</param>
    /// <param name="carries">Whether the other groups move along their ridges, or stay where they are.</param>
    private bool TryShared(double shared, double gain, int? leader, bool carries, Rng random)
    {
        gain += _target.Shared(shared) - _target.Shared(_groups[0].Point[0]);
        for (var index = 0; index < _groups.Length && double.IsFinite(gain); index++)
        {
            if (index != leader)
            {
                gain += ProposeShared(index, shared, carries);
            }
        }

        var accepted = Metropolis.Accepts(gain, random);
        if (accepted)
        {
            (_groups, _trials) = (_trials, _groups);
        }

        return accepted;
    }

    /// <inheritdoc cref="EvaluateTrial" path="/returns"/>
    private double ProposeShared(int index, double shared, bool carries)
    {
        var current = _groups[index];
        var trial = _trials[index];
        if (carries)
        {
            current.Straight.CopyTo(trial.Straight, 0);
            trial.Straight[0] = shared;
        }
        else
        {
            current.Point.CopyTo(trial.Point, 0);
            trial.Point[0] = shared;
            _maps[index].Straighten(trial.Point).CopyTo(trial.Straight, 0);
        }

        return EvaluateTrial(index);
    }

    /// <inheritdoc cref="EvaluateTrial" path="/returns"/>
    private double ProposeLeap(int index, IReadOnlyList<double[][]> landmarks, int firstAxis, Rng random)
    {
        var from = landmarks[random.Below(landmarks.Count)][index];
        var to = landmarks[random.Below(landmarks.Count)][index];
        var current = _groups[index];
        var trial = _trials[index];
        for (var axis = 0; axis < _dimension; axis++)
        {
            var step = axis < firstAxis ? 0 : to[axis] - from[axis];
            trial.Point[axis] = current.Point[axis] + step;
        }

        _maps[index].Straighten(trial.Point).CopyTo(trial.Straight, 0);
        return EvaluateTrial(index);
    }

    /// <summary>Completes a group's trial from its straightened coordinates.</summary>
    /// <returns>The trial's gain in log density over the group's current state.</returns>
    private double EvaluateTrial(int index)
    {
        var trial = _trials[index];
        _maps[index].Bend(trial.Straight, trial.Point);
        trial.DensityLn = _target.Groups[index](trial.Point);
        return trial.DensityLn - _groups[index].DensityLn;
    }

    private void AcceptTrial(int index) => (_groups[index], _trials[index]) = (_trials[index], _groups[index]);

    private sealed record GroupState(double[] Point, double[] Straight)
    {
        public double DensityLn { get; set; }

        /// <summary>Before any straightening has been fitted.</summary>
        public static GroupState At(double[] point) => new(Point: [.. point], Straight: [.. point]);
    }
}
