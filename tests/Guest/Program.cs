using CogLcd.Guest;

// In the guest, "Guest SCENE" runs that scene's checks. On the host, "Guest judge CONSOLE TRACE" gives the verdict on all of them.
switch (args)
{
    case ["judge", string console, string trace]:
        return Judge.Run(File.ReadAllLines(console), HardwareTrace.Read(File.ReadLines(trace))) ? 0 : 1;
    case [string name] when Enum.TryParse(name, out Scene scene):
        if (scene == Scene.OldKernel)
        {
            Libc.RefuseGpioVersion2();
        }

        foreach ((int index, Check check) in Checks.All.Index().Where(entry => entry.Item.Scene == scene))
        {
            try
            {
                check.Run(index + 1);
                Console.WriteLine($"done {index + 1}");
            }
            catch (Exception error)
            {
                Console.WriteLine($"failed {index + 1}: {error.Message.ReplaceLineEndings(" ")}\n{error}");
            }
        }

        return 0;
    default:
        Console.Error.WriteLine("Run this through .ci/guest.");
        return 2;
}
