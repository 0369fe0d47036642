using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Flows;

/// <summary>An affine map. The weights hold one row for each input, and the bias as a last row.</summary>
public sealed record Layer(int Inputs, int Outputs, float[] Weights)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Apply(ReadOnlySpan<float> input, Span<float> output)
    {
        const int Lanes = 8;
        ReadOnlySpan<float> weights = Weights;
        if (Outputs < 4 * Lanes)
        {
            ApplyOneByOne(input, output);
            return;
        }

        // Four vectors of outputs at a time. The last four may overlap those before.
        for (var next = 0; next < Outputs; next += 4 * Lanes)
        {
            var column = Math.Min(next, Outputs - (4 * Lanes));
            var bias = weights.Slice((Inputs * Outputs) + column, 4 * Lanes);
            var first = Vector256.Create(bias);
            var second = Vector256.Create(bias[Lanes..]);
            var third = Vector256.Create(bias[(2 * Lanes)..]);
            var fourth = Vector256.Create(bias[(3 * Lanes)..]);
            for (var row = 0; row < Inputs; row++)
            {
                var ofRow = weights.Slice((row * Outputs) + column, 4 * Lanes);
                var value = Vector256.Create(input[row]);
                first += Vector256.Create(ofRow) * value;
                second += Vector256.Create(ofRow[Lanes..]) * value;
                third += Vector256.Create(ofRow[(2 * Lanes)..]) * value;
                fourth += Vector256.Create(ofRow[(3 * Lanes)..]) * value;
            }

            first.CopyTo(output[column..]);
            second.CopyTo(output[(column + Lanes)..]);
            third.CopyTo(output[(column + (2 * Lanes))..]);
            fourth.CopyTo(output[(column + (3 * Lanes))..]);
        }
    }

    private void ApplyOneByOne(ReadOnlySpan<float> input, Span<float> output)
    {
        for (var column = 0; column < Outputs; column++)
        {
            var sum = Weights[(Inputs * Outputs) + column];
            for (var row = 0; row < Inputs; row++)
            {
                sum += Weights[(row * Outputs) + column] * input[row];
            }

            output[column] = sum;
        }
    }
}
