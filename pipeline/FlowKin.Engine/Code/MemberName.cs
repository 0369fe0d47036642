using Mono.Cecil;

namespace FlowKin.Engine.Code;

/// <summary>How a listing names a type, method or field, and the types that its signature mentions.</summary>
internal sealed class MemberName
{
    private readonly List<TypeReference> _mentions = [];

    public MemberName(MemberReference member)
    {
        Text = GeneratedNames.Stabilise(member.FullName, member.Module);
        LoadsResources = member.Name is "GetManifestResourceStream" or "GetManifestResourceNames" or "ResourceManager";
        Mention(member);
    }

    public string Text { get; }

    public bool LoadsResources { get; }

    /// <summary>Plain types only: arrays and generic instances are taken apart.</summary>
    public IReadOnlyList<TypeReference> Mentions => _mentions;

    private void Mention(MemberReference member)
    {
        switch (member)
        {
            case GenericParameter:
                break;
            case FunctionPointerType pointer:
                MentionSignature(pointer);
                break;
            case TypeSpecification composite:
                Mention(composite.ElementType);
                break;
            case TypeReference plain:
                _mentions.Add(plain);
                break;
            case FieldReference field:
                Mention(field.DeclaringType);
                Mention(field.FieldType);
                break;
            case MethodReference method:
                Mention(method.DeclaringType);
                MentionSignature(method);
                break;
        }

        if (member is IGenericInstance generic)
        {
            foreach (var argument in generic.GenericArguments)
            {
                Mention(argument);
            }
        }
    }

    private void MentionSignature(IMethodSignature signature)
    {
        Mention(signature.ReturnType);
        foreach (var parameter in signature.Parameters)
        {
            Mention(parameter.ParameterType);
        }
    }
}
