namespace FlowKin.Kinetics;

/// <summary>The rates at which a gene turns on and off, per mean cell cycle.</summary>
public readonly record struct Switching(double Activation, double Inactivation)
{
    public static Switching AlwaysOn { get; } = new(1, 0);

    public double ActiveFraction => Activation / (Activation + Inactivation);

    public double BurstFrequency => Activation * Inactivation / (Activation + Inactivation);
}
