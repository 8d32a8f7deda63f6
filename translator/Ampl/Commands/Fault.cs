using Ampl.Syntax;

namespace Ampl.Commands;

/// <summary>An error as it is reported.</summary>
/// <param name="Error">What was thrown.</param>
/// <param name="Span">Its own place, or else that of the statement that failed.</param>
/// <param name="Text">The whole report.</param>
/// <param name="HeadingLength">How much of the text tells only where the error is.</param>
internal sealed record Fault(Exception Error, SourceSpan Span, string Text, int HeadingLength);
