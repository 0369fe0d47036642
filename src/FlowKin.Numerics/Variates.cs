using MathNet.Numerics;

namespace FlowKin.Numerics;

/// <summary>Exact samplers whose cost does not grow with the count, which for proteins reaches millions.</summary>
public static class Variates
{
    /// <summary>Gamma with mean shape·scale, by Marsaglia and Tsang (2000).</summary>
    public static double Gamma(this Rng random, double shape, double scale = 1)
    {
        if (shape < 1)
        {
            return random.Gamma(shape + 1, scale) * Math.Pow(random.Uniform(), 1 / shape);
        }

        var d = shape - (1.0 / 3);
        var c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            var x = random.Normal();
            var root = 1 + (c * x);
            var v = root * root * root;
            var u = random.Uniform();
            if (v <= 0)
            {
                continue;
            }

            // The squeeze accepts most draws without a logarithm.
            var isUnderSqueeze = u < 1 - (0.0331 * x * x * x * x);
            if (isUnderSqueeze || Math.Log(u) < (x * x / 2) + (d * (1 - v + Math.Log(v))))
            {
                return d * v * scale;
            }
        }
    }

    public static double Beta(this Rng random, double a, double b)
    {
        var x = random.Gamma(a);
        return x / (x + random.Gamma(b));
    }

    public static long Poisson(this Rng random, double mean) =>
        mean >= 10 ? PoissonByTransformedRejection(random, mean) : PoissonByInversion(random, mean);

    /// <summary>Halves the trials with the Beta law of their median until few are left (Devroye 1986, X.4).</summary>
    public static long Binomial(this Rng random, long trials, double probability)
    {
        long successes = 0;
        while (trials > 16)
        {
            var rank = (trials + 1) / 2;
            var median = random.Beta(rank, trials + 1 - rank);
            if (median < probability)
            {
                successes += rank;
                trials -= rank;
                probability = (probability - median) / (1 - median);
            }
            else
            {
                trials = rank - 1;
                probability /= median;
            }
        }

        for (var trial = 0; trial < trials; trial++)
        {
            successes += random.Uniform() < probability ? 1 : 0;
        }

        return successes;
    }

    private static long PoissonByInversion(Rng random, double mean)
    {
        var left = random.Uniform();
        var mass = Math.Exp(-mean);
        long count = 0;
        while (left > mass && mass > 0)
        {
            left -= mass;
            count++;
            mass *= mean / count;
        }

        return count;
    }

    /// <summary>Algorithm PTRS of Hörmann (1993), whose constants these are.</summary>
    private static long PoissonByTransformedRejection(Rng random, double mean)
    {
        var b = 0.931 + (2.53 * Math.Sqrt(mean));
        var a = -0.059 + (0.02483 * b);
        while (true)
        {
            double u = random.Uniform() - 0.5;
            double v = random.Uniform();
            var margin = 0.5 - Math.Abs(u);
            var count = Math.Floor((((2 * a / margin) + b) * u) + mean + 0.43);
            if (margin >= 0.07 && v * (b - 2) <= (0.9277 * (b - 2)) - 3.6224)
            {
                return (long)count;
            }

            if (count < 0 || (margin < 0.013 && v > margin))
            {
                continue;
            }

            var height = v * (1.1239 + (1.1328 / (b - 3.4))) / ((a / (margin * margin)) + b);
            if (IsUnderPoissonMass(height, count, mean))
            {
                return (long)count;
            }
        }
    }

    private static bool IsUnderPoissonMass(double height, double count, double mean)
    {
        if (count < 30)
        {
            return Math.Log(height) <= (count * Math.Log(mean)) - mean - SpecialFunctions.FactorialLn((int)count);
        }

        // Stirling's series, arranged so that terms as large as the mean never cancel.
        var inverse = 1 / count;
        var correction = inverse * ((1.0 / 12) - (inverse * inverse / 360));
        return Math.Log(height * Math.Sqrt(2 * Math.PI * count))
            <= (count * Math.Log(mean * inverse)) + (count - mean) - correction;
    }
}
