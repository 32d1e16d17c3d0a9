using System.Text.Json.Nodes;
using CogLcd.Hosting;

namespace CogLcd.Cli;

/// <summary>The profile that --save names. What it held is never lost: a command starts from it, or is refused.</summary>
internal sealed class ProfileFile(Arguments arguments, OutputFile file)
{
    public string Name => file.Name;

    public static ProfileFile? Read(Arguments arguments) => OutputFile.Read(arguments, Flags.Save) is { } file ? new(arguments, file) : null;

    /// <summary>The file that --save names, or else one that does not exist yet.</summary>
    public static ProfileFile ReadOrNew(Arguments arguments) =>
        Read(arguments) ?? new(arguments, OutputFile.Checked(arguments, Flags.Save, OutputFile.FreeName("panel", ".json")));

    public static SetupKeys StartFromSaved(Arguments arguments, SetupKeys keys)
    {
        if (OutputFile.Read(arguments, Flags.Save) is not { HasContent: true } file)
        {
            return keys;
        }

        BadInputException Refusal(string cause) => new($"--save would lose what {file.Name} holds: {cause}");
        if (file.Is(arguments.Text(Flags.Setup)))
        {
            throw Refusal("it is the setup. Give the profile another name.");
        }

        PanelProfile held;
        try
        {
            held = Source.Load(file.Name, PanelProfile.Load);
        }
        catch (InvalidDataException unreadable)
        {
            throw Refusal($"it is no profile to start from. Choose another name. {unreadable.Message}");
        }

        // By its full path, in case the file is named as a built-in panel is.
        SetupKeys fromFile = keys.Without("chip").With(Flags.Panel.Name, Path.GetFullPath(file.Name));
        DisplaySetup? asked = keys.Has("chip") || keys.Has("panel") ? keys.ToSetup() : null;
        return asked is not null && asked.Chip != ChipDescription.Of(held) ? throw Refusal($"its chip is a {ChipDescription.Of(held)}, not a {asked.Chip}. Choose another name.")
            : keys.Has("panel") && asked!.Panel.ToJson() != fromFile.ToSetup().Panel.ToJson()
                ? throw Refusal($"it is another panel than the one given. Go on from it with --panel {file.Name}, or choose another name.")
                : fromFile;
    }

    public void Save(PanelProfile panel, Report report)
    {
        report.Set("profile", JsonNode.Parse(panel.ToJson()));
        file.SaveJson(panel.ToJson(), report);
        report.Set("saved", Name);
        report.Line($"Saved {Name}. Use it with --panel, or with PanelProfile.Load.");

        // A setup that is saved next must name this profile, and nothing that would undo it.
        arguments.Keys = arguments.Keys.Without("chip").Without("vlcd").Without("chain").With(Flags.Panel.Name, Path.GetFullPath(Name));
    }
}
