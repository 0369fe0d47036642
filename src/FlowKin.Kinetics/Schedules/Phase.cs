namespace FlowKin.Kinetics.Schedules;

/// <summary>
/// A stretch of time in which no rate changes. A cell in state s follows dc/dt = β_s − κc, and its state jumps by a
/// matrix of rates. Time is in cycles.
/// </summary>
/// <param name="Rates">Of going from the row's state to the column's. The diagonal is not read.</param>
/// <param name="Production">β_s.</param>
/// <param name="Clearance">κ: growth plus protein loss.</param>
internal sealed record Phase(double[,] Rates, double[] Production, double Clearance)
{
    public const int Active = 0;
    public const int Silent = 1;
    public const int Locked = 2;

    public int States => Production.Length;

    /// <summary>
    /// Whether it is active ⇄ silent, perhaps with a third state that is never left and makes what the second does.
    /// </summary>
    public bool IsSwitchWithLock =>
        States == 2
        || (
            States == 3
            && Rates[Locked, Active] + Rates[Locked, Silent] == 0
            && Production[Locked] == Production[Silent]
        );

    public static Phase Of(in CellKinetics kinetics, bool canLock)
    {
        var states = canLock ? 3 : 2;
        var rates = new double[states, states];
        rates[Active, Silent] = kinetics.Switching.Inactivation;
        rates[Silent, Active] = kinetics.Switching.Activation;
        if (canLock)
        {
            rates[Active, Locked] = kinetics.Locking.FromActive;
            rates[Silent, Locked] = kinetics.Locking.FromSilent;
        }

        var production = new double[states];
        Array.Fill(production, kinetics.IdleProduction);
        production[Active] = kinetics.Production;
        return new Phase(rates, production, kinetics.Clearance);
    }

    public double LeavingRate(int state)
    {
        var sum = 0.0;
        for (var other = 0; other < States; other++)
        {
            sum += other == state ? 0 : Rates[state, other];
        }

        return sum;
    }
}
