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
            MapShape map => DescribeMap(map),
            ListShape list => DescribeList(list),
            NumberShape number => DescribeNumber(number),
            ChoiceShape choice => DescribeChoice(choice),
            SwitchShape => new JsonObject { ["type"] = "boolean" },
            TextShape text => DescribeText(text),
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

        var requiredKeys = record.Fields.Where(field => field.IsRequired(fallback)).Select(field => field.Key);
        return new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["required"] = Strings(requiredKeys),
            ["additionalProperties"] = false,
        };
    }

    private static JsonObject DescribeMap(MapShape map)
    {
        var schema = new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = Describe(map.Element, fallback: null),
        };
        AddLengthLimits(schema, map.Length, unit: "Properties");
        return schema;
    }

    private static JsonObject DescribeList(ListShape list)
    {
        var schema = new JsonObject { ["type"] = "array", ["items"] = Describe(list.Element, fallback: null) };
        AddLengthLimits(schema, list.Length, unit: "Items");
        var takesLoneItem = list.Element is ScalarShape && list.Length.Contains(1);
        return takesLoneItem ? Either(schema, Describe(list.Element, fallback: null)) : schema;
    }

    private static JsonObject DescribeChoice(ChoiceShape choice)
    {
        var schema = new JsonObject { ["enum"] = Strings(choice.Names) };
        return choice.OrNumber is { } number ? Either(schema, DescribeNumber(number)) : schema;
    }

    private static JsonObject DescribeText(TextShape text)
    {
        // A name such as 2024 needs no quotes.
        var schema = new JsonObject { ["type"] = Strings(["string", "number"]) };
        AddLengthLimits(schema, text.Length, unit: "Length");
        return schema;
    }

    private static JsonObject DescribeNumber(NumberShape number)
    {
        var schema = new JsonObject { ["type"] = number.IsWhole ? "integer" : "number" };
        var range = number.Range;
        AddLimit(schema, range.ExcludesLow ? "exclusiveMinimum" : "minimum", range.Low);
        AddLimit(schema, range.ExcludesHigh ? "exclusiveMaximum" : "maximum", range.High);
        return schema;
    }

    private static void AddLengthLimits(JsonObject schema, Interval length, string unit)
    {
        AddLimit(schema, "min" + unit, length.Low);
        AddLimit(schema, "max" + unit, length.High);
    }

    private static void AddLimit(JsonObject schema, string keyword, double? limit)
    {
        if (limit is not null)
        {
            schema[keyword] = limit;
        }
    }

    private static JsonNode? ToJson(Shape shape, object? value)
    {
        if (value is null)
        {
            return null;
        }

        return shape switch
        {
            SectionShape section => SectionToJson(section, value),
            ListShape list when value is IEnumerable items => ListToJson(list, items),
            TextShape => value.ToString(),
            ChoiceShape => shape.Format(value),
            _ => JsonNode.Parse(shape.Format(value)),
        };
    }

    private static JsonObject SectionToJson(SectionShape section, object value)
    {
        var json = new JsonObject();
        foreach (var (key, entry) in section.Entries(value))
        {
            json.Add(key, ToJson(section.Child(key)!, entry));
        }

        return json;
    }

    private static JsonArray ListToJson(ListShape list, IEnumerable items) =>
        new([.. items.Cast<object?>().Select(item => ToJson(list.Element, item))]);

    private static JsonObject Either(JsonObject first, JsonObject second) =>
        new() { ["anyOf"] = new JsonArray(first, second) };

    private static JsonArray Strings(IEnumerable<string> values) =>
        new([.. values.Select(value => JsonValue.Create(value))]);
}
