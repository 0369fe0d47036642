using FlowKin.Inference.Peaks;
using FlowKin.Numerics;

namespace FlowKin.Inference.Mixtures;

/// <summary>One bell of a <see cref="Mixture"/>.</summary>
internal sealed class Component(double weight, double[] centre, double[,] covariance)
{
    public double Weight => weight;

    public double[] Centre => centre;

    public double[,] Covariance => covariance;

    public CholeskyFactor Factor { get; } = new(covariance);

    public Component Times(double weightFactor) => new(weight * weightFactor, centre, covariance);
}

/// <summary>
/// A sum of Student's t laws, which a chain draws its proposals from. Each has the density
/// |Σ|^(−1/2)·(1 + r²/ν)^(−(ν + d)/2) at r SDs from its centre. Their heavy tails keep a chain from sticking where the
/// mixture is a little too narrow.
/// </summary>
internal sealed class Mixture
{
    private readonly Component[] _components;

    /// <summary>Each component's weight over |Σ|^(1/2), up to a common factor.</summary>
    private readonly double[] _heights;

    private readonly double[] _weights;

    /// <summary>ν: 6 or 7, whichever makes the power a whole number.</summary>
    private readonly int _freedom;

    public Mixture(IEnumerable<Component> components)
    {
        _components = [.. components];
        Dimension = _components[0].Centre.Length;
        _freedom = 6 + (Dimension % 2);
        _weights = Array.ConvertAll(_components, component => component.Weight);
        var narrowest = _components.Min(component => component.Factor.LogDeterminant);
        _heights = Array.ConvertAll(_components, component =>
            component.Weight * Math.Exp(narrowest - component.Factor.LogDeterminant)
        );
    }

    public int Dimension { get; }

    public IReadOnlyList<Component> Components => _components;

    /// <summary>The density, up to a constant factor.</summary>
    /// <param name="parts">Receives each component's part of it.</param>
    public double Density(ReadOnlySpan<double> point, Span<double> parts)
    {
        Span<double> offset = stackalloc double[point.Length];
        var power = (_freedom + Dimension) / 2;
        var total = 0.0;
        for (var index = 0; index < _components.Length; index++)
        {
            var centre = _components[index].Centre;
            for (var axis = 0; axis < offset.Length; axis++)
            {
                offset[axis] = point[axis] - centre[axis];
            }

            var fall = _freedom / (_freedom + _components[index].Factor.Whiten(offset));
            var part = _heights[index];
            for (var factor = 0; factor < power; factor++)
            {
                part *= fall;
            }

            parts[index] = part;
            total += part;
        }

        return total;
    }

    public void Draw(Rng random, Span<double> point)
    {
        var component = Pick(_weights, random);
        var chiSquared = random.Gamma(_freedom / 2.0, 2);
        _components[component].Centre.CopyTo(point);
        AddStep(component, Math.Sqrt(_freedom / chiSquared), random, point);
    }

    /// <summary>Adds a normal step with one component's shape.</summary>
    /// <param name="size">In SDs of the component.</param>
    public void AddStep(int component, double size, Rng random, Span<double> point)
    {
        Span<double> normals = stackalloc double[point.Length];
        foreach (ref var normal in normals)
        {
            normal = size * random.Normal();
        }

        _components[component].Factor.AddProduct(normals, point);
    }

    /// <summary>An index, in proportion to its weight.</summary>
    public static int Pick(ReadOnlySpan<double> weights, Rng random)
    {
        var total = 0.0;
        foreach (var weight in weights)
        {
            total += weight;
        }

        var left = total * random.Uniform();
        for (var index = 0; index < weights.Length - 1; index++)
        {
            left -= weights[index];
            if (left <= 0)
            {
                return index;
            }
        }

        return weights.Length - 1;
    }
}
