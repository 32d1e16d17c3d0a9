using CogLcd.Emulator;

namespace CogLcd.Hosting;

/// <summary>What the preview shows at one moment.</summary>
internal sealed record PreviewState(GlassView Glass, IReadOnlyList<string> Warnings, IReadOnlyList<string> Violations);
