namespace CogLcd.Cli;

/// <summary>Keys and lines from a keyboard or from a pipe. Null is the end of the input; Ctrl+C is an OperationCanceledException.</summary>
internal sealed class Keyboard(Invocation invocation) : IDisposable
{
    private const char EndOfTransmission = '\x04';

    private readonly StreamReader _reader = new(invocation.OpenStandardInput());

    /// <summary>A person is typing, and can be asked again.</summary>
    public bool IsInteractive => invocation.Terminal.ReadKey is not null;

    /// <summary>The next key that is not white space. The arrows come as w, a, s and d, and with Shift as their capitals.</summary>
    public char? ReadKey()
    {
        char? key;
        do
        {
            invocation.Token.ThrowIfCancellationRequested();
            key = ReadAnyKey();
        }
        while (key is { } blank && (char.IsWhiteSpace(blank) || blank == 0));
        return key;
    }

    /// <summary>Starts reading one key of any kind, and gives it this long to arrive before the caller goes on.</summary>
    public Task<char?> ExpectKey(TimeSpan patience)
    {
        Task<char?> key = Task.Factory.StartNew(ReadAnyKey, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task.WaitAny([key], patience);
        return key;
    }

    public string? Ask(string question)
    {
        invocation.Token.ThrowIfCancellationRequested();
        invocation.Report.Prompt(question);
        string? answer = null;
        try
        {
            answer = _reader.ReadLine();
            return answer?.Trim();
        }
        finally
        {
            if (answer is null && IsInteractive)
            {
                invocation.Report.Note("");
            }
        }
    }

    public void Dispose() => _reader.Dispose();

    private char? ReadAnyKey() => invocation.Terminal.ReadKey is { } read ? Translate(InterruptibleStream.Await(read, invocation.Token))
        : _reader.Read() is >= 0 and var code ? (char)code
        : null;

    private static char? Translate(ConsoleKeyInfo key)
    {
        int arrow = Array.IndexOf([ConsoleKey.UpArrow, ConsoleKey.LeftArrow, ConsoleKey.DownArrow, ConsoleKey.RightArrow], key.Key);
        return arrow >= 0 ? (key.Modifiers.HasFlag(ConsoleModifiers.Shift) ? "WASD" : "wasd")[arrow]
            : key.KeyChar == EndOfTransmission ? null
            : key.KeyChar;
    }
}
