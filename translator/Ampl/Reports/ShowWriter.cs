using Ampl.Binding;
using Ampl.Display;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Syntax;

namespace Ampl.Reports;

/// <summary>The commands <c>show</c> and <c>xref</c> (book, A.19.1 and A.19.2).</summary>
internal sealed class ShowWriter(Model model, BindingContext names, IEnumerable<SuffixDeclaration> suffixes)
{
    private const string Gap = "   ";

    // In the order of a full listing. A word asks for the kind with the longest prefix that it starts with.
    private static readonly (string Prefix, string Noun, EntityKind? Kind)[] Kinds =
    [
        ("p", "parameter", EntityKind.Parameter),
        ("s", "set", EntityKind.Set),
        ("v", "variable", EntityKind.Variable),
        ("c", "constraint", EntityKind.Constraint),
        ("o", "objective", EntityKind.Objective),
        ("ch", "check", EntityKind.Check),
        ("f", "function", EntityKind.Function),
        ("pr", "problem", EntityKind.Problem),
        ("e", "environment", EntityKind.Environment),
        ("su", "suffix", null),
        ("t", "table", EntityKind.Table),
    ];

    public void Show(ShowCommand command, TextWriter output)
    {
        IEnumerable<string> texts = command.Names is [{ Text: "table" }, Identifier name] && model.FindTable(name.Text) is { } table
            ? [Declaration(table.Declaration!)]
            : command.Names.Count > 0 ? command.Names.Select(Describe)
            : Kinds.Where(kind => Names(kind.Kind).Length > 0).Select(kind => $"\n{Listing(kind.Noun, kind.Kind)}");
        output.Write(string.Concat(texts.Select(text => text + "\n")));
    }

    public void Xref(XrefCommand command, TextWriter output)
    {
        foreach (Entity entity in command.Names.Select(model.Require).ToArray())
        {
            HashSet<Entity> reached = [];
            Stack<Entity> open = new([entity]);
            while (open.TryPop(out Entity? next))
            {
                foreach (Entity dependent in next.Dependents.Where(reached.Add))
                {
                    open.Push(dependent);
                }
            }

            reached.Remove(entity);
            string subject = reached.Count == 1 ? "1 entity depends" : $"{reached.Count} entities depend";
            output.WriteLine($"# {subject} on {entity.Name}{(reached.Count == 0 ? '.' : ':')}");
            foreach (Entity dependent in model.Entities.Where(reached.Contains))
            {
                output.WriteLine(dependent.Name);
            }
        }
    }

    /// <summary>The names on the label's line, or if they do not fit there, in columns below it.</summary>
    private string Fill(string label, string[] names)
    {
        LayoutOptions layout = new(model.Options);
        string line = string.Join(Gap, names.Prepend(label));
        if (line.Length <= layout.Width)
        {
            return line;
        }

        using StringWriter columns = new() { NewLine = "\n" };
        SetLayout.WriteColumns(names, oneColumn: false, layout, new LineWriter(columns), "");
        return $"{label}\n{columns.ToString().TrimEnd()}";
    }

    // AMPL lists the members of a problem last first.
    private static string Declaration(DeclarationSyntax declaration) =>
        SyntaxPrinter.Print(declaration is ProblemDeclaration problem ? problem with { Items = [.. problem.Items.Reverse()] } : declaration);

    private string Describe(Identifier name)
    {
        string word = name.Text;
        if ((model.Find(word)?.Declaration ?? suffixes.FirstOrDefault(suffix => suffix.Name.Text == word)) is { } declaration)
        {
            return Declaration(declaration);
        }

        if (names.Resolve(word) is { } builtIn)
        {
            return $"{word} is a built-in {builtIn.Keyword}.";
        }

        string? suggestion = Hints.DidYouMean(word, model.Entities.Select(entity => entity.Name));
        foreach ((string prefix, string noun, EntityKind? kind) in Kinds.OrderByDescending(kind => kind.Prefix.Length))
        {
            // A word that is no spelling of its kind, and is close to a declared name, is more likely a slip.
            bool isSpelling = noun.StartsWith(word.TrimEnd('s'), StringComparison.Ordinal) || word.StartsWith(noun, StringComparison.Ordinal);
            if (word.StartsWith(prefix, StringComparison.Ordinal) && !word.Contains(' ') && (isSpelling || suggestion is null))
            {
                return Listing(noun, kind);
            }
        }

        throw new AmplException($"{word} is not defined", name.Span).WithHint(suggestion);
    }

    private string[] Names(EntityKind? kind) => kind is null
        ? [.. suffixes.Select(suffix => suffix.Name.Text)]
        : [.. model.Entities.Where(entity => entity.Kind == kind).Select(entity => entity.Name)];

    private string Listing(string noun, EntityKind? kind)
    {
        string[] names = Names(kind);
        string plural = kind is null ? "suffixes" : noun + "s";
        return names.Length == 0 ? $"{plural}:{Gap}none."
            : kind != EntityKind.Check ? Fill($"{(names.Length == 1 ? noun : plural)}:", [.. names.Order(StringComparer.Ordinal)])
            : names.Length == 1 ? $"checks:{Gap}one, called check 1."
            : $"checks:{Gap}{names.Length}, called check 1 to check {names.Length}.";
    }
}
