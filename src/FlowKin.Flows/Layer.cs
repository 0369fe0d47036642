using System.Numerics;

namespace FlowKin.Flows;

/// <summary>An affine map. The weights hold one row for each input, and the bias as a last row.</summary>
public sealed record Layer(int Inputs, int Outputs, float[] Weights)
{
    internal void Apply(ReadOnlySpan<float> input, Span<float> output)
    {
        ReadOnlySpan<float> weights = Weights;
        var lanes = Vector<float>.Count;

        // Two vectors of outputs at a time, and then the rest one by one.
        var column = 0;
        for (; column + (2 * lanes) <= Outputs; column += 2 * lanes)
        {
            var bias = weights[((Inputs * Outputs) + column)..];
            Vector<float> left = new(bias);
            Vector<float> right = new(bias[lanes..]);
            for (var row = 0; row < Inputs; row++)
            {
                var pair = weights.Slice((row * Outputs) + column, 2 * lanes);
                left += new Vector<float>(pair) * input[row];
                right += new Vector<float>(pair[lanes..]) * input[row];
            }

            left.CopyTo(output[column..]);
            right.CopyTo(output[(column + lanes)..]);
        }

        for (; column < Outputs; column++)
        {
            var sum = weights[(Inputs * Outputs) + column];
            for (var row = 0; row < Inputs; row++)
            {
                sum += weights[(row * Outputs) + column] * input[row];
            }

            output[column] = sum;
        }
    }
}
