using System.Collections.Concurrent;
using TorchSharp;
using static TorchSharp.torch;

namespace FlowKin.Training;

/// <summary>
/// TorchSharp wraps a number in a temporary <see cref="Scalar"/>, whose finalizer can free it while libtorch still
/// reads it. Training then crashes or silently changes, whenever another thread sets off a collection. So numbers reach
/// libtorch only through here, where they live for good. The operator + and square() make such temporaries too.
/// </summary>
internal static class Constants
{
    private static readonly ConcurrentDictionary<double, Scalar> Kept = new();

    public static Scalar Of(double value) => Kept.GetOrAdd(value, number => number);

    public static Tensor Plus(this Tensor left, Tensor right) => left.add(right, Of(1));

    public static Tensor Plus(this Tensor left, double right) => left.add(Of(right), Of(1));

    public static Tensor Times(this Tensor left, double right) => left.mul(Of(right));
}
