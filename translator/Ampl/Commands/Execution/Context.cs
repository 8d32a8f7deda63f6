using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Commands.Execution;

/// <summary>One input that is being read.</summary>
/// <param name="Reader">Its statements.</param>
/// <param name="Level">How many <c>commands</c> commands it lies within: the book's insert level.</param>
/// <param name="Nesting">How many inputs of any kind it lies within.</param>
internal sealed record Script(StatementReader Reader, int Level, int Nesting)
{
    /// <summary>The loop that the input is read in, which <c>break</c> and <c>continue</c> may name.</summary>
    public LoopLabel? Loop { get; init; }

    public bool IsStandardInput => Reader.Source.Name == "-";
}

/// <summary>Where a statement stands: its input, and the compound commands around it with their dummy indices.</summary>
internal sealed record Context(Script Script, Workspace Workspace, Binder Binder)
{
    public Scope? Scope { get; init; } = Binder.Scope;

    public LoopLabel? Loop { get; init; } = Script.Loop;

    /// <summary>How many compound commands enclose the statement at its insert level.</summary>
    public int Depth { get; init; }

    /// <summary>Whether the statement was typed, or piped in, on its own.</summary>
    public bool IsTopLevel => Depth == 0 && Script.IsStandardInput;

    /// <summary>The same place after a <c>reset</c> inside a loop: each dummy is declared to the new model with the value that it has now.</summary>
    public Context MovedTo(Workspace workspace)
    {
        Binder binder = new(workspace.Names);
        foreach ((string dummy, int slot) in Scope?.Dummies() ?? [])
        {
            Member value = Binder.Frame.Slots[slot].Value;
            SourceSpan span = default;
            ReferenceSyntax name = new(span, new(span, dummy), null, null);
            ExpressionSyntax literal = value.IsString ? new StringSyntax(span, workspace.Model.Strings[value]) : new NumberSyntax(span, value.Number);
            IndexingSyntax singleton = new(span, [new(span, null, literal)], null);
            Indexing indexing = binder.Open(new IndexingSyntax(span, [new(span, [name], singleton)], null), hasSideEffects: true);
            indexing.First(binder.Frame);
        }

        return this with { Workspace = workspace, Binder = binder, Scope = binder.Scope };
    }
}
