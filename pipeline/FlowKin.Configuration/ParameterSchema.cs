using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlowKin.Configuration.Shapes;

namespace FlowKin.Configuration;

/// <summary>Describes a parameter record as a JSON Schema, with which editors complete and check the file.</summary>
public static class ParameterSchema
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of<T>(string title)
        where T : class
    {
        var schema = Describe(RecordShape.Of(typeof(T)), fallback: null);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", title);
        return schema.ToJsonString(Readable) + "\n";
    }

    private static JsonObject Describe(Shape shape, object? fallback)
    {
        var schema = shape switch
        {
            RecordShape record => DescribeRecord(record, fallback),
            MapShape map => Sized(
                new() { ["type"] = "object", ["additionalProperties"] = Describe(map.Element, null) },
                map.Length,
                "Properties"
            ),
            ListShape list => DescribeList(list),
            NumberShape number => DescribeNumber(number),
            ChoiceShape { OrNumber: { } number } choice => Either(
                new() { ["enum"] = Strings(choice.Names) },
                DescribeNumber(number)
            ),
            ChoiceShape choice => new() { ["enum"] = Strings(choice.Names) },
            SwitchShape => new() { ["type"] = "boolean" },
            // A name such as 2024 needs no quotes.
            TextShape text => Sized(new() { ["type"] = Strings(["string", "number"]) }, text.Length, "Length"),
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };
        var mayBeEmpty = shape.IsNullable || (shape is RecordShape && fallback is not null);
        return mayBeEmpty ? Either(schema, new() { ["type"] = "null" }) : schema;
    }

    private static JsonObject DescribeRecord(RecordShape record, object? fallback)
    {
        var defaults = record.Defaults(fallback);
        var properties = new JsonObject();
        foreach (var field in record.Fields)
        {
            var value = field.IsRequired(fallback) ? null : field.ValueIn(defaults);
            var property = Describe(field.Shape, value);
            if (field.Description.Length > 0)
            {
                property.Insert(0, "description", field.Description);
            }

            if (value is not null && field.Shape is not RecordShape)
            {
                property["default"] = ToJson(field.Shape, value);
            }

            properties[field.Key] = property;
        }

        return new()
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = Strings(record.Fields.Where(field => field.IsRequired(fallback)).Select(field => field.Key)),
            ["additionalProperties"] = false,
        };
    }

    private static JsonObject DescribeList(ListShape list)
    {
        var schema = Sized(
            new() { ["type"] = "array", ["items"] = Describe(list.Element, null) },
            list.Length,
            "Items"
        );
        return list.Element is ScalarShape && list.Length.Contains(1)
            ? Either(schema, Describe(list.Element, null))
            : schema;
    }

    private static JsonObject DescribeNumber(NumberShape number)
    {
        var schema = new JsonObject { ["type"] = number.IsWhole ? "integer" : "number" };
        var range = number.Range;
        AddLimit(schema, range.ExcludesLow ? "exclusiveMinimum" : "minimum", range.Low);
        AddLimit(schema, range.ExcludesHigh ? "exclusiveMaximum" : "maximum", range.High);
        return schema;
    }

    private static JsonObject Sized(JsonObject schema, Interval length, string unit)
    {
        AddLimit(schema, "min" + unit, length.Low);
        AddLimit(schema, "max" + unit, length.High);
        return schema;
    }

    private static void AddLimit(JsonObject schema, string keyword, double? limit)
    {
        if (limit is not null)
        {
            schema[keyword] = limit;
        }
    }

    private static JsonNode? ToJson(Shape shape, object? value) =>
        (shape, value) switch
        {
            (_, null) => null,
            (SectionShape section, _) => new JsonObject(
                section
                    .Entries(value)
                    .Select(entry => KeyValuePair.Create(entry.Key, ToJson(section.Child(entry.Key)!, entry.Value)))
            ),
            (ListShape list, IEnumerable items) => new JsonArray([
                .. items.Cast<object?>().Select(item => ToJson(list.Element, item)),
            ]),
            (TextShape, _) => value.ToString(),
            (ChoiceShape, _) => shape.Format(value),
            _ => JsonNode.Parse(shape.Format(value)),
        };

    private static JsonObject Either(JsonObject first, JsonObject second) =>
        new() { ["anyOf"] = new JsonArray(first, second) };

    private static JsonArray Strings(IEnumerable<string> values) =>
        new([.. values.Select(value => JsonValue.Create(value))]);
}
