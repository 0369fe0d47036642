namespace FlowKin.Cytometry;

public enum NonPositiveFluorescence
{
    Keep,
    Drop,
}
