namespace FlowKin.Inference.Mixtures;

/// <summary>Moves a mixture towards some draws, by expectation and maximisation.</summary>
internal static class MixtureFit
{
    private const int RoundsAfterEachSplit = 2;

    /// <summary>
    /// A component's former shape counts as so many draws, so that a few repeated ones cannot collapse it.
    /// </summary>
    private const double DrawsOfFormerShape = 6;

    /// <summary>For each coordinate. A component with fewer draws is not split.</summary>
    private const double DrawsToSplit = 20;

    /// <param name="mostComponents">The largest components are halved until there are so many.</param>
    public static Mixture To(IReadOnlyList<double[]> draws, Mixture start, int mostComponents)
    {
        var mixture = Refitted(start, draws);
        var split = Split(mixture, draws.Count, mostComponents);
        for (var round = 0; round < RoundsAfterEachSplit; round++)
        {
            split = Refitted(split, draws);
        }

        return split;
    }

    private static Mixture Refitted(Mixture mixture, IReadOnlyList<double[]> draws)
    {
        var moments = mixture.Components.Select(component => new Moments(component)).ToArray();
        var parts = new double[moments.Length];
        foreach (var draw in draws)
        {
            var total = mixture.Density(draw, parts);
            for (var index = 0; index < moments.Length; index++)
            {
                var share = parts[index] / total;
                if (share > 0.01)
                {
                    moments[index].Add(draw, share);
                }
            }
        }

        var used = Array.FindAll(moments, sums => sums.Count >= 1);
        return used.Length == 0 ? mixture : new Mixture(used.Select(sums => sums.ToComponent(draws.Count)));
    }

    private static Mixture Split(Mixture mixture, int drawCount, int mostComponents)
    {
        var components = new List<Component>();
        var room = mostComponents - mixture.Components.Count;
        foreach (var component in mixture.Components.OrderByDescending(component => component.Weight))
        {
            var hasEnoughDraws = component.Weight * drawCount >= DrawsToSplit * mixture.Dimension;
            if (room > 0 && hasEnoughDraws)
            {
                components.AddRange(Halves(component));
                room--;
            }
            else
            {
                components.Add(component);
            }
        }

        return new Mixture(components);
    }

    /// <summary>Two components with the same mean and covariance together, apart along the widest coordinate.</summary>
    private static Component[] Halves(Component component)
    {
        const double Separation = 0.7;
        var covariance = component.Covariance;
        var axes = Enumerable.Range(0, component.Centre.Length).ToArray();
        var widest = axes.MaxBy(axis => covariance[axis, axis]);
        var sd = Math.Sqrt(covariance[widest, widest]);
        var offset = Array.ConvertAll(axes, axis => Separation * covariance[axis, widest] / sd);
        var narrower = (double[,])covariance.Clone();
        foreach (var row in axes)
        {
            foreach (var column in axes)
            {
                narrower[row, column] -= offset[row] * offset[column];
            }
        }

        var below = Array.ConvertAll(axes, axis => component.Centre[axis] - offset[axis]);
        var above = Array.ConvertAll(axes, axis => component.Centre[axis] + offset[axis]);
        return [new(component.Weight / 2, below, narrower), new(component.Weight / 2, above, narrower)];
    }

    /// <summary>The weighted sums of the draws of one component, measured from its former centre.</summary>
    private sealed class Moments(Component former)
    {
        private readonly double[] _sums = new double[former.Centre.Length];

        /// <summary>The lower triangle, row by row.</summary>
        private readonly double[] _products = new double[former.Centre.Length * (former.Centre.Length + 1) / 2];

        public double Count { get; private set; }

        public void Add(double[] draw, double share)
        {
            Span<double> offset = stackalloc double[draw.Length];
            var centre = former.Centre;
            var place = 0;
            for (var row = 0; row < draw.Length; row++)
            {
                offset[row] = draw[row] - centre[row];
                var weighted = share * offset[row];
                _sums[row] += weighted;
                for (var column = 0; column <= row; column++)
                {
                    _products[place++] += weighted * offset[column];
                }
            }

            Count += share;
        }

        public Component ToComponent(int drawCount)
        {
            var centre = new double[_sums.Length];
            var covariance = new double[centre.Length, centre.Length];
            var place = 0;
            for (var row = 0; row < centre.Length; row++)
            {
                centre[row] = former.Centre[row] + (_sums[row] / Count);
                for (var column = 0; column <= row; column++)
                {
                    var scatter = _products[place++] - (_sums[row] * _sums[column] / Count);
                    var ofFormer = DrawsOfFormerShape * former.Covariance[row, column];
                    covariance[row, column] = (scatter + ofFormer) / (Count + DrawsOfFormerShape);
                    covariance[column, row] = covariance[row, column];
                }
            }

            return new Component(Count / drawCount, centre, covariance);
        }
    }
}
