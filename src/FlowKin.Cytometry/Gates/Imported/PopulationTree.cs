namespace FlowKin.Cytometry.Gates;

/// <summary>One sample's imported populations. For one thread.</summary>
/// <param name="source">The file of gates and the sample, as messages name them.</param>
internal sealed class PopulationTree(string source, IReadOnlyList<Population> populations)
{
    /// <summary>Of a stored count.</summary>
    private const double MostDifference = 0.02;

    private const int MostListed = 30;

    private readonly ILookup<string, Population> _byKey = populations.ToLookup(population => population.Key);
    private readonly Dictionary<Population, Selection> _selections = [];

    public IReadOnlyList<Population> Populations => populations;

    /// <summary>By its whole path, or by an end of it that only one has.</summary>
    public Population Find(string name)
    {
        var wanted = Accents.Composed(name.Trim().Trim('/'));
        Population[] Matching(StringComparison comparison)
        {
            Population[] whole =
            [
                .. populations.Where(population => Accents.Composed(population.Path).Equals(wanted, comparison)),
            ];
            return whole.Length > 0
                ? whole
                :
                [
                    .. populations.Where(population =>
                        Accents.Composed(population.Path).EndsWith($"/{wanted}", comparison)
                    ),
                ];
        }

        var exact = Matching(StringComparison.Ordinal);
        return (exact.Length > 0 ? exact : Matching(StringComparison.OrdinalIgnoreCase)) switch
        {
            [var only] => only,
            [] => throw new CytometryException($"{source} has no population '{name}'. It has: {Listed(populations)}."),
            var several => throw new CytometryException(
                $"In {source}, the population '{name}' could be {Listed(several)}. Give more of its path."
            ),
        };
    }

    /// <summary>From the outermost ancestor to the population itself.</summary>
    public IReadOnlyList<Population> Lineage(Population population)
    {
        List<Population> lineage = [population];
        while (lineage[0].ParentKey is { } parent)
        {
            RequireShallow(population, lineage.Count);
            lineage.Insert(0, Referred(parent, by: lineage[0]));
        }

        return lineage;
    }

    /// <summary>Those that its own gate looks at, without its ancestors'.</summary>
    public IReadOnlyList<FcsChannel> ChannelsOf(Population population)
    {
        List<FcsChannel> channels = [];
        List<Population> met = [population];
        for (var place = 0; place < met.Count; place++)
        {
            var selection = SelectionOf(met[place]);
            if (selection is ShapeSelection shape)
            {
                channels.AddRange(shape.Dimensions.SelectMany(dimension => dimension.Channels));
                continue;
            }

            var operands = ((BooleanSelection)selection).Operands.Select(operand =>
                Referred(operand.Key, by: met[place])
            );
            met.AddRange([.. operands.SelectMany(Lineage).Except(met)]);
        }

        return [.. channels.Distinct()];
    }

    public Classifier Over(FcsDataSet events) => new(this, events);

    private static string Listed(IReadOnlyList<Population> some)
    {
        var paths = some.Take(MostListed).Select(population => population.Path).DefaultIfEmpty("none");
        return string.Join(", ", paths) + (some.Count > MostListed ? " and more" : "");
    }

    private Selection SelectionOf(Population population)
    {
        try
        {
            return _selections.GetValueOrDefault(population) ?? (_selections[population] = population.ReadSelection());
        }
        catch (CytometryException error)
        {
            throw Fault(population, error.Message);
        }
    }

    private Population Referred(string key, Population by) =>
        _byKey[key].ToArray() is [var only]
            ? only
            : throw Fault(by, $"it refers to '{key}', which is not exactly one gate");

    private void RequireShallow(Population population, int depth)
    {
        if (depth > GateXml.MostDepth)
        {
            throw Fault(population, $"it depends on itself, or on a chain of over {GateXml.MostDepth} gates");
        }
    }

    private CytometryException Fault(Population population, string cause) =>
        new($"In {source}, the gate '{population.Path}' cannot be used: {cause.TrimEnd('.')}.");

    /// <summary>Says which of one data set's events are in each population.</summary>
    internal sealed class Classifier(PopulationTree tree, FcsDataSet events)
    {
        private readonly Dictionary<Population, bool[]> _members = [];

        public bool[] Members(Population population) => Members(population, depth: 0);

        /// <summary>Its own gate, as if it had no parent.</summary>
        public bool[] PassingItsGate(Population population) => PassingItsGate(population, depth: 0);

        /// <summary>Null unless its file holds a count that is far from ours.</summary>
        public Note? CountNote(Population population)
        {
            var count = Members(population).AsSpan().Count(value: true);
            if (population.StoredCount is not { } stored || Math.Abs(count - stored) <= MostDifference * stored)
            {
                return null;
            }

            return new Note(
                "gate-count-differs",
                FormattableString.Invariant(
                    $"The workspace counts {stored} events in {population.Path}, and FlowKin counts {count}. "
                ) + "Check that it is the same file, and save the workspace again once FlowJo has recalculated."
            );
        }

        private bool[] Members(Population population, int depth)
        {
            if (_members.TryGetValue(population, out var known))
            {
                return known;
            }

            tree.RequireShallow(population, depth);
            var members = PassingItsGate(population, depth);
            if (population.ParentKey is { } parent)
            {
                var ofParent = Members(tree.Referred(parent, by: population), depth + 1);
                members = [.. members.Zip(ofParent, (passes, isInParent) => passes && isInParent)];
            }

            _members[population] = members;
            return members;
        }

        private bool[] PassingItsGate(Population population, int depth)
        {
            var selection = tree.SelectionOf(population);
            if (selection is ShapeSelection shape)
            {
                return shape.Passes(events);
            }

            var (operands, needsAll) = (BooleanSelection)selection;
            bool[] passes = [.. Enumerable.Repeat(needsAll, events.Metadata.EventCount)];
            foreach (var operand in operands)
            {
                var members = Members(tree.Referred(operand.Key, by: population), depth + 1);
                for (var row = 0; row < passes.Length; row++)
                {
                    var holds = members[row] != operand.IsComplement;
                    passes[row] = needsAll ? passes[row] && holds : passes[row] || holds;
                }
            }

            return passes;
        }
    }
}
