using FlowKin.Kinetics.Courses;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Forward;

/// <summary>
/// A cell with an explicit volume. It grows exponentially, adds about one birth volume before it divides, makes protein
/// in proportion to its volume, and hands each molecule to a daughter by that daughter's share of the volume. Nothing
/// here assumes <see cref="Concentration"/>, so it can test that law.
/// </summary>
/// <param name="Volume">In units of the culture's mean.</param>
internal readonly record struct GrowingCell(double Volume, long Proteins, bool Active)
{
    /// <summary>What it began with is then diluted 4,000-fold.</summary>
    private const int Generations = 12;

    // The volume added has a CV of 20%, and an even split an SD of 3%.
    private const double AddedShape = 25;
    private const double SplitShape = 140;

    private static readonly double Growth = Math.Log(2);

    private static readonly Dictionary<Division, Lazy<double>> MeanVolumes = Enum.GetValues<Division>()
        .ToDictionary(division => division, division => new Lazy<double>(() => MeanVolume(division)));

    /// <summary>Whether its gene is silent for good.</summary>
    public bool Locked { get; init; }

    /// <summary>One cell of a growing culture at steady state. β is that of a cell of mean volume.</summary>
    public static GrowingCell Draw(CellKinetics kinetics, Rng random) =>
        Draw(Response.None(kinetics), elapsed: 0, random);

    /// <summary>The same, so many cycles after a step.</summary>
    public static GrowingCell Draw(Response response, double elapsed, Rng random) =>
        Draw(response, new Timeline(Waiting: 0, Treated: elapsed, Recovering: 0), random);

    /// <summary>The same, after a treatment that may have been washed out.</summary>
    public static GrowingCell Draw(Response response, Timeline timeline, Rng random)
    {
        var meanVolume = MeanVolumes[response.Before.Cycle.Division].Value;
        return Grow(response, timeline, added: 1 / meanVolume, random);
    }

    /// <summary>Of cells that add a volume of 1 in each cycle.</summary>
    private static double MeanVolume(Division division)
    {
        var silentGene = Response.None(
            new CellKinetics(Production: 0, Switching.AlwaysOn, new CellCycle(Variation: 0, division))
        );
        var random = new Rng(seed: 1);
        return Enumerable.Range(0, 20_000).Average(_ => Grow(silentGene, timeline: default, added: 1, random).Volume);
    }

    /// <param name="added">The mean volume that a cell adds in one cycle.</param>
    private static GrowingCell Grow(Response response, Timeline timeline, double added, Rng random)
    {
        var before = response.Before;
        var stretches = StretchesOf(timeline, before, response.DrawAfter(random));

        // The volumes do not depend on the gene. Drawn first, they tell when each stretch ends.
        var lifeCount = Generations + 1 + (int)Math.Ceiling(2 * stretches[0].EndedAgo);
        var lives = DrawLives(lifeCount, before.Cycle, added, random);
        var cyclesAgo = lives.Sum(life => life.Length);

        var cell = new GrowingCell(
            Volume: added,
            Proteins: (long)(added * before.MeanProduction / (Growth + before.Loss)),
            Active: random.Uniform() < before.Switching.ActiveFraction
        );
        foreach (var life in lives)
        {
            var age = 0.0;
            foreach (var stretch in stretches)
            {
                var ageAtEnd = Math.Clamp(cyclesAgo - stretch.EndedAgo, 0, life.Length);
                cell = cell.Live(ageAtEnd - age, stretch.Kinetics, random);
                age = ageAtEnd;
            }

            if (life.Share < 1)
            {
                cell = cell with
                {
                    Volume = cell.Volume * life.Share,
                    Proteins = random.Binomial(cell.Proteins, life.Share),
                };
            }

            cyclesAgo -= life.Length;
        }

        return cell;
    }

    /// <summary>In order of time. The first is the steady state, and the last has not ended.</summary>
    private static Stretch[] StretchesOf(Timeline timeline, CellKinetics before, CellKinetics after)
    {
        // No cell locks before time 0. Without locking, the wait for the treatment is more of the steady state.
        var waiting = new Stretch(before, EndedAgo: timeline.Treated + timeline.Recovering);
        var steady = new Stretch(before with { Locking = default }, EndedAgo: timeline.Total);
        Stretch[] untilTreated = before.Locking == default ? [waiting] : [steady, waiting];
        if (timeline.Recovering == 0)
        {
            return [.. untilTreated, new Stretch(after, Stretch.NotYet)];
        }

        return [.. untilTreated, new Stretch(after, timeline.Recovering), new Stretch(before, Stretch.NotYet)];
    }

    /// <summary>From the oldest ancestor's to the cell's, which is not over yet.</summary>
    private static Life[] DrawLives(int count, CellCycle cycle, double added, Rng random)
    {
        var lives = new Life[count];
        var atBirth = added;
        for (var generation = 0; generation < count; generation++)
        {
            var atDivision = atBirth + random.Gamma(AddedShape, scale: added / AddedShape);
            var share =
                cycle.Division == Division.Symmetric ? random.Beta(SplitShape, SplitShape) : cycle.DrawShare(random);
            lives[generation] = new Life(Length: Math.Log2(atDivision / atBirth), share);
            atBirth = atDivision * share;
        }

        // A growing culture has twice as many newborns as cells about to divide.
        var phase = -Math.Log2(1 - (random.Uniform() / 2));
        lives[^1] = new Life(Length: lives[^1].Length * phase, Share: 1);
        return lives;
    }

    private GrowingCell Live(double time, CellKinetics kinetics, Rng random)
    {
        if (time == 0)
        {
            return this;
        }

        var volume = Volume;
        var active = Active;
        var locked = Locked;
        var expectedNew = 0.0;
        var timeLeft = time;
        while (timeLeft > 1e-9)
        {
            var switchingRate = active ? kinetics.Switching.Inactivation : kinetics.Switching.Activation;
            var lockingRate = active ? kinetics.Locking.FromActive : kinetics.Locking.FromSilent;
            var leavingRate = locked ? 0 : switchingRate + lockingRate;
            var stay = random.Exponential() / leavingRate;
            var span = Math.Min(stay, timeLeft);
            var grown = volume * Math.Exp(Growth * span);
            var surviving = Math.Exp(-kinetics.Loss * span);
            var production = active ? kinetics.Production : kinetics.IdleProduction;
            var madeInSpan = production * (grown - (volume * surviving)) / (Growth + kinetics.Loss);
            expectedNew = (expectedNew * surviving) + madeInSpan;
            volume = grown;
            timeLeft -= stay;
            if (timeLeft > 0)
            {
                locked = lockingRate > 0 && random.Uniform() < lockingRate / leavingRate;
                active = !active && !locked;
            }
        }

        var decay = kinetics.Loss * time;
        var oldProteins = decay > 0 ? random.Binomial(Proteins, Math.Exp(-decay)) : Proteins;
        var newProteins = expectedNew > 0 ? random.Poisson(expectedNew) : 0;
        return new GrowingCell(volume, oldProteins + newProteins, active) { Locked = locked };
    }

    /// <summary>A time during which the rates stay the same.</summary>
    /// <param name="EndedAgo">In cycles before the cell was read.</param>
    private readonly record struct Stretch(CellKinetics Kinetics, double EndedAgo)
    {
        public const double NotYet = double.NegativeInfinity;
    }
}
