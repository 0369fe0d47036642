using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace FlowKin.Configuration.Shapes;

/// <summary>A record's property, seen as a key.</summary>
internal sealed record Field(string Key, PropertyInfo Property, Shape Shape)
{
    public string Description => Property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "";

    public static Field Of(PropertyInfo property)
    {
        var range = Interval.Of(property.GetCustomAttribute<RangeAttribute>());
        var length = new Interval(property.GetCustomAttribute<MinLengthAttribute>()?.Length, property.GetCustomAttribute<MaxLengthAttribute>()?.Length);
        var shape = ShapeOf(new NullabilityInfoContext().Create(property), range, length);
        return new Field(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name), property, shape);
    }

    /// <param name="sectionDefault">The parent's default for the section, which has already set every required property.</param>
    public bool IsRequired(object? sectionDefault) => sectionDefault is null && Property.IsDefined(typeof(RequiredMemberAttribute));

    public object? ValueIn(object record) => Property.GetValue(record);

    // On a collection, a length limits the collection and a range limits each of its numbers.
    private static Shape ShapeOf(NullabilityInfo declared, Interval range, Interval length)
    {
        var type = Nullable.GetUnderlyingType(declared.Type) ?? declared.Type;
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        Shape shape = type switch
        {
            { IsEnum: true } => new ChoiceShape(type),
            _ when type == typeof(bool) => new SwitchShape(),
            _ when type == typeof(int) || type == typeof(long) || type == typeof(double) => new NumberShape(type, range),
            _ when type == typeof(ulong) => new NumberShape(type, range with { Low = range.Low ?? 0 }),
            _ when type == typeof(string) || type == typeof(PathValue) => new TextShape(type == typeof(PathValue), length),
            _ when generic == typeof(IReadOnlyList<>) => new ListShape(type.GenericTypeArguments[0], Element(), length),
            _ when generic == typeof(IReadOnlyDictionary<,>) && type.GenericTypeArguments[0] == typeof(string) =>
                new MapShape(type.GenericTypeArguments[1], Element(), length),
            _ => RecordShape.Of(type),
        };
        return shape with { IsNullable = declared.ReadState == NullabilityState.Nullable };

        Shape Element() => ShapeOf(declared.GenericTypeArguments[^1], range, new Interval());
    }
}
