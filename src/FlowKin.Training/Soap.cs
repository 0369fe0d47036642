using static TorchSharp.torch;

namespace FlowKin.Training;

/// <summary>
/// SOAP (Vyas et al. 2024) for one weight matrix: Adam, run in the eigenvectors of the gradient's row and column
/// covariances. A mixture's coefficients are strongly coupled, and Adam alone crawls along the valleys between them.
/// </summary>
internal sealed class Soap(Tensor weights)
{
    private const double MomentumDecay = 0.9;
    private const double VarianceDecay = 0.98;
    private const int StepsPerBasis = 20;

    private readonly Tensor _momentum = zeros_like(weights);
    private readonly Tensor _variance = zeros_like(weights);
    private readonly Tensor _rows = zeros(weights.shape[0], weights.shape[0], device: weights.device);
    private readonly Tensor _columns = zeros(weights.shape[1], weights.shape[1], device: weights.device);
    private readonly Tensor _rowBasis = eye(weights.shape[0], device: weights.device);
    private readonly Tensor _columnBasis = eye(weights.shape[1], device: weights.device);

    public IEnumerable<Tensor> State => [_momentum, _variance, _rows, _columns, _rowBasis, _columnBasis];

    /// <param name="step">How many came before.</param>
    public void Step(Tensor gradient, double rate, int step)
    {
        _rows.addmm_(gradient, gradient.t(), beta: (float)VarianceDecay, alpha: (float)(1 - VarianceDecay));
        _columns.addmm_(gradient.t(), gradient, beta: (float)VarianceDecay, alpha: (float)(1 - VarianceDecay));
        if (step % StepsPerBasis == 0)
        {
            Rebase();
        }

        var turned = _rowBasis.t().mm(gradient).mm(_columnBasis);
        _momentum.mul_(Constants.Of(MomentumDecay)).add_(turned, Constants.Of(1 - MomentumDecay));
        _variance.mul_(Constants.Of(VarianceDecay)).addcmul_(turned, turned, Constants.Of(1 - VarianceDecay));
        var unbiased = Math.Sqrt(1 - Math.Pow(VarianceDecay, step + 1)) / (1 - Math.Pow(MomentumDecay, step + 1));
        var direction = _momentum / _variance.sqrt().Plus(1e-9);
        weights.addmm_(_rowBasis.mm(direction), _columnBasis.t(), beta: 1, alpha: (float)(-rate * unbiased));
    }

    /// <summary>Moves to the current eigenvectors, and carries both moments over.</summary>
    private void Rebase()
    {
        Tensor rows = Eigenvectors(_rows);
        Tensor columns = Eigenvectors(_columns);
        Tensor left = rows.t().mm(_rowBasis);
        Tensor right = _columnBasis.t().mm(columns);
        _momentum.copy_(left.mm(_momentum).mm(right));
        _variance.copy_((left * left).mm(_variance).mm(right * right));
        _rowBasis.copy_(rows);
        _columnBasis.copy_(columns);
    }

    private static Tensor Eigenvectors(Tensor covariance)
    {
        var (_, eigenvectors) = linalg.eigh(covariance.to(ScalarType.Float64), 'L');
        return eigenvectors.to(ScalarType.Float32);
    }
}
