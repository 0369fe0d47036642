using System.Globalization;
using System.Text;
using FlowKin.Engine.Keys;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace FlowKin.Engine.Code;

/// <summary>
/// The hash of one type's fields, attributes and IL, and the types that they mention. Operands count by name, because
/// metadata tokens shift whenever anything else in the assembly changes.
/// </summary>
internal sealed class TypeListing
{
    private readonly StringBuilder _text = new();
    private readonly HashSet<MemberName> _named = [];
    private readonly HashSet<TypeReference> _mentions = [];
    private readonly Dictionary<MemberReference, MemberName> _names;

    /// <param name="names">Shared by all listings, since most members are named again and again.</param>
    public TypeListing(TypeDefinition type, Dictionary<MemberReference, MemberName> names)
    {
        _names = names;
        Add("type", type, type.Attributes, type.BaseType, type.PackingSize, type.ClassSize);
        Add([.. type.Interfaces.Select(contract => contract.InterfaceType)]);
        AddAttributes(type);
        foreach (var field in type.Fields)
        {
            Add("field", field, field.Attributes, field.Constant, field.Offset);
            AddAttributes(field);
        }

        foreach (var property in type.Properties)
        {
            Add("property", property.Name);
            AddAttributes(property);
        }

        foreach (var method in type.Methods)
        {
            AddMethod(method);
        }

        Hash = ContentHash.OfParts(_text.ToString());
    }

    public string Hash { get; }

    /// <summary>Plain types only: arrays and generic instances are taken apart.</summary>
    public IReadOnlyCollection<TypeReference> Mentions => _mentions;

    public bool LoadsResources { get; private set; }

    // These speak to the compiler, debugger or analyzers. The two exceptions hold a size and a constant.
    private static bool AffectsBehaviour(TypeReference attribute) =>
        attribute.Name is "InlineArrayAttribute" or "DecimalConstantAttribute"
        || attribute.Namespace
            is not (
                "System.Runtime.CompilerServices"
                or "System.Diagnostics"
                or "System.Diagnostics.CodeAnalysis"
                or "System.CodeDom.Compiler"
            );

    private void AddMethod(MethodDefinition method)
    {
        Add(
            "method",
            method,
            method.Attributes,
            method.ImplAttributes,
            method.PInvokeInfo?.Module.Name,
            method.PInvokeInfo?.EntryPoint
        );
        Add([.. method.Overrides]);
        AddAttributes(method);
        foreach (var parameter in method.Parameters)
        {
            // A JSON reader binds constructor parameters by name, and uses their defaults.
            Add("parameter", method.IsConstructor ? parameter.Name : "", parameter.Constant);
            AddAttributes(parameter);
        }

        if (!method.HasBody)
        {
            return;
        }

        Add(["locals", method.Body.InitLocals, .. method.Body.Variables.Select(variable => variable.VariableType)]);
        foreach (var instruction in method.Body.Instructions)
        {
            _text.Append(instruction.OpCode.Name).Append(' ').Append(Describe(instruction.Operand)).Append('\n');
        }

        foreach (var handler in method.Body.ExceptionHandlers)
        {
            Add(
                handler.HandlerType,
                handler.CatchType,
                handler.TryStart,
                handler.TryEnd,
                handler.FilterStart,
                handler.HandlerStart,
                handler.HandlerEnd
            );
        }
    }

    private void AddAttributes(ICustomAttributeProvider owner)
    {
        foreach (var attribute in owner.CustomAttributes.Where(attribute => AffectsBehaviour(attribute.AttributeType)))
        {
            Add("attribute", attribute.Constructor, Convert.ToHexString(attribute.GetBlob()));

            // A converter or derived type that only an attribute names still runs.
            if (attribute.Constructor.Parameters.Any(parameter => parameter.ParameterType.FullName == "System.Type"))
            {
                Add([.. attribute.ConstructorArguments.Select(argument => argument.Value).OfType<TypeReference>()]);
            }
        }
    }

    private void Add(params ReadOnlySpan<object?> items)
    {
        foreach (var item in items)
        {
            _text.Append(Describe(item)).Append(' ');
        }

        _text.Append('\n');
    }

    private string Describe(object? item) =>
        item switch
        {
            null => "null",
            string text => $"{text.Length}'{text}",
            FieldDefinition { InitialValue.Length: > 0 } data =>
                $"{Name(data)} {ContentHash.OfBytes(data.InitialValue)}",
            MemberReference member => Name(member),
            CallSite site => site.FullName,
            Instruction target => $"@{target.Offset}",
            Instruction[] targets => string.Join(',', targets.Select(Describe)),
            VariableReference variable => $"local{variable.Index}",
            ParameterReference parameter => $"argument{parameter.Index}",
            _ => Convert.ToString(item, CultureInfo.InvariantCulture)!,
        };

    private string Name(MemberReference member)
    {
        if (!_names.TryGetValue(member, out var name))
        {
            name = new MemberName(member);
            _names[member] = name;
        }

        if (_named.Add(name))
        {
            _mentions.UnionWith(name.Mentions);
            LoadsResources |= name.LoadsResources;
        }

        return name.Text;
    }
}
