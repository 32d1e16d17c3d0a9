namespace CogLcd;

/// <summary>The words for a flag's or a key's values. They are frozen: scripts type them, and read them in --json.</summary>
internal sealed class Choices<T>(params (string Name, T Value)[] choices)
    where T : struct
{
    public string this[T value] => choices.First(choice => choice.Value.Equals(value)).Name;

    public T Parse(string text, string subject) => Array.Find(choices, choice => Spelling.Same(choice.Name, text)) is (not null, var value)
        ? value
        : throw new InvalidDataException($"{subject} cannot be \"{text}\". Use {Spelling.Or(choices.Select(choice => choice.Name))}.");
}
