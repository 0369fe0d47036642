using OxyPlot;
using OxyPlot.Annotations;

namespace FlowKin.Reporting.Drawing;

/// <summary>Turns the shapes of a schematic into OxyPlot's annotations.</summary>
internal static class ShapeAnnotations
{
    public static IEnumerable<Annotation> For(Shape shape, Func<double, double, DataPoint> place) =>
        shape switch
        {
            TextShape text => Text(text.Text, place(text.X, text.Y), text.Colour.ToOxy(), text.FontSize),
            ArrowShape arrow => Arrow(arrow, place(arrow.FromX, arrow.FromY), place(arrow.ToX, arrow.ToY)),
            BoxShape box => Box(box, place),
            _ => throw new NotSupportedException($"{shape.GetType().Name} has no drawing."),
        };

    private static IEnumerable<Annotation> Box(BoxShape box, Func<double, double, DataPoint> place)
    {
        DataPoint low = place(box.X - (box.Width / 2), box.Y - (box.Height / 2));
        DataPoint high = place(box.X + (box.Width / 2), box.Y + (box.Height / 2));
        IEnumerable<Annotation> text = Text(box.Text, place(box.X, box.Y), Style.Ink, Style.TextSize);
        return Outline(box, low, high).Concat(text);
    }

    private static IEnumerable<Annotation> Text(Label text, DataPoint centre, OxyColor colour, double size)
    {
        if (centre.IsDefined())
        {
            yield return new TextAnnotation
            {
                Text = text.Encoded,
                TextPosition = centre,
                TextColor = colour,
                FontSize = size,
                TextVerticalAlignment = VerticalAlignment.Middle,
                StrokeThickness = 0,
                ClipByXAxis = false,
                ClipByYAxis = false,
            };
        }
    }

    private static IEnumerable<Annotation> Arrow(ArrowShape arrow, DataPoint from, DataPoint to)
    {
        if (from.IsDefined() && to.IsDefined() && !from.Equals(to))
        {
            yield return new ArrowAnnotation
            {
                StartPoint = from,
                EndPoint = to,
                Color = arrow.Colour.ToOxy(),
                StrokeThickness = arrow.Thickness,
                LineStyle = arrow.Dash switch
                {
                    Dash.Dashed => LineStyle.Dash,
                    Dash.Dotted => LineStyle.Dot,
                    _ => LineStyle.Solid,
                },
                HeadLength = 7,
                HeadWidth = 2.5,
            };
        }
    }

    private static IEnumerable<Annotation> Outline(BoxShape box, DataPoint low, DataPoint high)
    {
        if (low.IsDefined() && high.IsDefined())
        {
            ShapeAnnotation outline = box is EllipseShape ? Ellipse(low, high) : Rectangle(low, high);
            outline.Fill = box.Fill.ToOxy();
            outline.Stroke = box.Colour.ToOxy();
            outline.StrokeThickness = box.Thickness;
            yield return outline;
        }
    }

    private static EllipseAnnotation Ellipse(DataPoint low, DataPoint high) =>
        new()
        {
            X = (low.X + high.X) / 2,
            Y = (low.Y + high.Y) / 2,
            Width = high.X - low.X,
            Height = high.Y - low.Y,
        };

    private static RectangleAnnotation Rectangle(DataPoint low, DataPoint high) =>
        new()
        {
            MinimumX = low.X,
            MaximumX = high.X,
            MinimumY = low.Y,
            MaximumY = high.Y,
        };
}
