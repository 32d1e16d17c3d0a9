namespace CogLcd.Emulator;

/// <summary>A test project's folder, and the folder that it was built into.</summary>
/// <remarks>A caller's file path would not do: CI builds map source paths to names such as /_/.</remarks>
/// <param name="BuildFolder">Where the tests run.</param>
/// <param name="ProjectFolder">Null where the tests run away from their sources.</param>
internal sealed record SourceTree(string BuildFolder, string? ProjectFolder)
{
    // CogLcd.Emulator.targets puts this in a test project's runtimeconfig.json.
    private const string ProjectSetting = "CogLcd.Emulator.ProjectDirectory";

    public static SourceTree OfThisProcess() => Find(AppContext.BaseDirectory, AppContext.GetData(ProjectSetting) as string);

    /// <summary>Takes the folder that the build recorded, or else the project that a <c>bin</c> folder above belongs to.</summary>
    public static SourceTree Find(string buildFolder, string? recorded)
    {
        string? project = Directory.Exists(recorded) ? recorded : null;
        for (DirectoryInfo folder = new(buildFolder); project is null && folder.Parent is { } parent; folder = parent)
        {
            project = folder.Name == "bin" && parent.EnumerateFiles("*.??proj").Any() ? parent.FullName : null;
        }

        return new(buildFolder, project);
    }

    /// <summary>The place in the sources of a full path. Null for one in the build folder of an unknown project.</summary>
    public string? SourceOf(string path)
    {
        // A build with -o can have the project inside its build folder.
        if (!Holds(BuildFolder, path) || (ProjectFolder is not null && Holds(BuildFolder, ProjectFolder) && Holds(ProjectFolder, path)))
        {
            return path;
        }

        return ProjectFolder is null ? null : Path.Combine(ProjectFolder, Path.GetRelativePath(BuildFolder, path));
    }

    private static bool Holds(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var relative && !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
}
