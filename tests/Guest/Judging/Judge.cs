namespace CogLcd.Guest;

/// <summary>The verdict. A check passes only if the guest said that it was done, and the host finds no fault in its trace.</summary>
internal static class Judge
{
    public static bool Run(string[] console, Dictionary<int, List<HardwareEvent>> traces)
    {
        int failed = 0;
        foreach ((int index, Check check) in Checks.All.Index())
        {
            string? fault = FaultOf(check, index + 1, console, traces.GetValueOrDefault(index + 1, []));
            Console.WriteLine(fault is null ? $"ok      {check.Scene}: {check.Name}" : $"FAILED  {check.Scene}: {check.Name}: {fault}");
            failed += fault is null ? 0 : 1;
        }

        Console.WriteLine($"guest: {Checks.All.Length - failed} passed, {failed} failed");
        return failed == 0;
    }

    private static string? FaultOf(Check check, int number, string[] console, List<HardwareEvent> events)
    {
        if (!console.Contains($"done {number}"))
        {
            string prefix = $"failed {number}: ";
            return Array.Find(console, line => line.StartsWith(prefix, StringComparison.Ordinal))?[prefix.Length..] ?? "It did not run to its end.";
        }

        try
        {
            check.Judge(events);
            return null;
        }
        catch (Exception error) when (error is InvalidOperationException or IOException)
        {
            return error.Message;
        }
    }
}
