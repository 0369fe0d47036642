using System.Runtime.CompilerServices;
using FlowKin.Stages;

[assembly: TypeForwardedTo(typeof(Digest))]
[assembly: TypeForwardedTo(typeof(ResultFolder))]
