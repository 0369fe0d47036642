using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Courses;

/// <summary>Fresh cells from a candidate's simulator, as one sample's detector would read them.</summary>
internal static class SimulatedReadings
{
    /// <summary>In no order. Where cleaning drops the readings at or below zero, there are fewer.</summary>
    public static double[] Of(
        CourseModel model,
        double[] parameters,
        Sample sample,
        double brightness,
        int count,
        Rng random,
        double backgroundFactor = 1
    )
    {
        var cells = model.ExpectedProteins(parameters, sample.History, count, random);
        foreach (ref var cell in cells.AsSpan())
        {
            cell *= brightness;
        }

        var simulator = sample.Cells.Simulator;
        model.DetectorAt(parameters, simulator.Detector, backgroundFactor).Read(cells, random);
        return simulator.Readings == Readings.Positive ? Array.FindAll(cells, cell => cell > 0) : cells;
    }
}
