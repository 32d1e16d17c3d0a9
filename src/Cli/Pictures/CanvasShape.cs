using System.Drawing;

namespace CogLcd.Cli;

/// <summary>What a picture must know of the glass.</summary>
/// <param name="Size">The canvas.</param>
/// <param name="CharacterWidth">The columns between two gaps, where the glass is a line of characters.</param>
/// <param name="HasIconRow">The last row of such a line holds icons.</param>
internal sealed record CanvasShape(Size Size, int? CharacterWidth, bool HasIconRow);
