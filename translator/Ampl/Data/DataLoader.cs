using Ampl.Binding;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Data;

/// <summary>
/// Reads data statements (book, A.12) into a model. A statement is read to its end before the model is touched, so one that fails
/// changes nothing. Subscripts are tested only when they are used, since their sets may come later.
/// </summary>
internal sealed class DataLoader(BindingContext context)
{
    private readonly Model _model = context.Model;
    private readonly Stack<Member> _defaultSymbols = [];

    /// <summary>Opens the file of an include phrase inside a statement.</summary>
    public Func<string, SourceSpan, SourceText>? OpenInclude { get; set; }

    private Member DefaultSymbol => _defaultSymbols.TryPeek(out Member symbol) ? symbol : _model.Strings.Intern(".");

    /// <summary>Reads the statement that the reader stands before. After an error, the reader stands past that statement.</summary>
    public void Load(StatementReader reader)
    {
        bool isAmpl = reader.Dialect == Dialect.Ampl;
        DataScanner scanner = new(reader.Lexer, _model.Strings, isAmpl ? OpenInclude : null) { HasAmplNumbers = isAmpl, ReadsPastEnd = true };
        do
        {
            scanner.Advance();
            SourceSpan keyword = scanner.Span;
            try
            {
                LoadStatement(scanner, keyword);
            }
            catch (AmplException error)
            {
                scanner.SkipStatement();
                throw Explained(error, keyword.To(scanner.Span));
            }
        }
        while (scanner.HasIncludedText);
    }

    private static void Expect(DataScanner scanner, DataToken kind, string what)
    {
        if (scanner.Kind != kind)
        {
            throw scanner.Error($"expected {what}");
        }
    }

    private static AmplException MissingSemicolon(SourceSpan next) =>
        new AmplException("syntax error", next).WithHint($"a ';' seems to be missing before this {next.Text} statement");

    /// <summary>A missing semicolon or a comma in a number shows as some other error, further on.</summary>
    private AmplException Explained(AmplException error, SourceSpan statement)
    {
        if (error.Span.Source != statement.Source)
        {
            return error;
        }

        SourceSpan next = DataMistakes.SwallowedStatement(statement, IsDeclared);
        return next.IsKnown && next.Start <= error.Span.Start
            ? MissingSemicolon(next)
            : error.WithHint(DataMistakes.FirstNumberWithComma(statement with { End = Math.Max(statement.Start, error.Span.End) }));
    }

    private bool IsDeclared(string name) => _model.Find(name) is not null;

    private void LoadStatement(DataScanner scanner, SourceSpan keyword)
    {
        if (scanner.Kind != DataToken.Word || keyword.Text is not ("set" or "param" or "var" or "defaultsym" or "nodefaultsym"))
        {
            throw scanner.Error("expected set or param");
        }

        scanner.Advance();
        switch (keyword.Text)
        {
            case "set":
                LoadSet(scanner, keyword);
                break;
            case "param" or "var":
                LoadValues(scanner, keyword);
                break;
            default:
                ChangeDefaultSymbol(scanner, keyword.Text == "nodefaultsym");
                break;
        }
    }

    private void ChangeDefaultSymbol(DataScanner scanner, bool toNone)
    {
        Member symbol = Member.None;
        if (scanner.IsValue && !toNone)
        {
            symbol = scanner.Value;
            scanner.Advance();
        }

        Expect(scanner, DataToken.Semicolon, ";");
        if (toNone || !symbol.IsNone)
        {
            _defaultSymbols.Push(symbol);
        }
        else
        {
            _defaultSymbols.TryPop(out _);
        }
    }

    private void LoadSet(DataScanner scanner, SourceSpan keyword)
    {
        Identifier name = TakeName(scanner);
        Member[] subscripts = TakeSubscripts(scanner);
        SetEntity set = FindSet(name, subscripts);
        SetRecords records = new(scanner, _model.Strings, name.Text, set.Dimension);
        SourceSpan statement = ReadRecords(records, scanner, keyword);
        TupleSet members = records.Members();
        if (DataMistakes.RangeAsMember(members, statement, _model.Strings) is { } range)
        {
            context.Cautions.Report($"in {statement.Place}, {range}");
        }

        set.Give(subscripts, members, statement);
    }

    private static Member[] TakeSubscripts(DataScanner scanner)
    {
        List<Member> subscripts = [];
        if (scanner.Kind == DataToken.OpenBracket)
        {
            for (scanner.Advance(); scanner.IsValue; scanner.Advance())
            {
                subscripts.Add(scanner.Value);
            }

            Expect(scanner, DataToken.CloseBracket, "] or symbol");
            scanner.Advance();
        }

        return [.. subscripts];
    }

    private SetEntity FindSet(Identifier name, Member[] subscripts)
    {
        SetEntity set = _model.Find(name.Text) as SetEntity ?? throw DataTarget.WrongKind(_model, name.Text, "set", name.Span);
        if (set.IsComputed)
        {
            throw DataTarget.DefinedInModel(set, name.Span);
        }

        if (subscripts.Length != set.Arity)
        {
            throw new AmplException($"{name.Text} must have {set.Arity} subscript{(set.Arity == 1 ? "" : "s")} rather than {subscripts.Length}", name.Span)
                .WithHint(set.Arity > 0 ? $"each set of a collection has its own statement, as in: set {name.Text}[a] := ...;" : null)
                .WithHint(set.Whereabouts);
        }

        return !set.HasData(subscripts) ? set
            : throw new AmplException($"data for set {_model.Strings.Subscripted(name.Text, subscripts)} already read", name.Span)
                .WithHint($"to replace its members, first say: update data {name.Text};  or: reset data {name.Text};");
    }

    private void LoadValues(DataScanner scanner, SourceSpan keyword)
    {
        List<DataTarget> targets = [];
        if (scanner.Kind != DataToken.Colon && !(scanner.IsWord("default") && !IsDeclared("default")))
        {
            Identifier name = TakeName(scanner);
            targets.Add(DataTarget.Find(context, name.Text, name.Span));
        }

        (Member fallback, SourceSpan fallbackSpan) = TakeDefault(scanner);
        (SetEntity? set, Member[] subscripts) = targets.Count == 0 ? TakeColumnNames(scanner, targets) : (null, []);
        if (fallback.IsString && targets.Find(target => !target.IsSymbolic) is { } numeric)
        {
            throw new AmplException("expected number", fallbackSpan).WithHint($"{numeric.Name} is numeric, so its default must be a number");
        }

        ValueRecords Records(bool isOptimistic) =>
            new(scanner, _model.Strings, [.. targets], set?.Name, set?.Dimension ?? targets[0].Arity, DefaultSymbol) { IsOptimistic = isOptimistic };
        int start = scanner.Start;
        ValueRecords records = Records(isOptimistic: !scanner.HasIncluded && scanner.Source.Name != "-" && (set is not null || targets[0].Arity > 0));
        SourceSpan statement = ReadRecords(records, scanner, keyword);
        if (records.HasRepeatedKeys)
        {
            // Read again, key by key, to find the first repeat and whether it does harm.
            scanner.Rewind(start);
            statement = ReadRecords(records = Records(isOptimistic: false), scanner, keyword);
        }

        SetValue keys = records.Keys();
        DataBlock[] blocks = [.. targets.Select((_, column) =>
            new DataBlock(keys, records.Column(column), statement) { Offsets = scanner.HasIncluded ? null : records.Offsets(), Default = fallback })];
        for (int i = 0; i < blocks.Length; i++)
        {
            targets[i].Check(blocks[i], _model.Strings);
        }

        set?.Give(subscripts, keys, statement);
        for (int i = 0; i < blocks.Length; i++)
        {
            targets[i].Give(blocks[i]);
        }
    }

    private static (Member Value, SourceSpan Span) TakeDefault(DataScanner scanner)
    {
        if (!scanner.IsWord("default"))
        {
            return default;
        }

        scanner.Advance();
        (Member, SourceSpan) value = scanner.IsValue ? (scanner.Value, scanner.Span) : throw scanner.Error("expected a default value");
        scanner.Advance();
        return value;
    }

    /// <summary>Reads <c>: [set :] names</c> up to the <c>:=</c>, or one name up to its table, and returns the set.</summary>
    private (SetEntity? Set, Member[] Subscripts) TakeColumnNames(DataScanner scanner, List<DataTarget> targets)
    {
        Expect(scanner, DataToken.Colon, ":");
        scanner.Advance();
        SetEntity? set = null;
        Member[] subscripts = [];
        do
        {
            Identifier name = TakeName(scanner);
            if (scanner.Kind is DataToken.Colon or DataToken.OpenBracket && set is null && targets.Count == 0)
            {
                set = FindSet(name, subscripts = TakeSubscripts(scanner));
                Expect(scanner, DataToken.Colon, ":");
                scanner.Advance();
                continue;
            }

            DataTarget target = DataTarget.Find(context, name.Text, name.Span);
            int arity = set?.Dimension ?? targets.FirstOrDefault(target).Arity;
            if (target.Arity != arity || targets.Exists(other => other.Name == name.Text))
            {
                throw target.Arity == arity
                    ? new AmplException($"{name.Text} is named twice", name.Span)
                    : new AmplException($"{name.Text} has dimension {target.Arity}, not {arity}", name.Span)
                        .WithHint("the columns of one statement must share their subscripts; give this one a statement of its own");
            }

            targets.Add(target);
        }
        while (scanner.IsValue);

        if (targets.Count != 1 || scanner.Kind is not (DataToken.Colon or DataToken.OpenParenthesis or DataToken.OpenBracket))
        {
            Expect(scanner, DataToken.Assign, ":= or a name");
        }

        return (set, subscripts);
    }

    private Identifier TakeName(DataScanner scanner)
    {
        Identifier name = scanner.IsValue ? new(scanner.Span, _model.Strings.Text(scanner.Value)) : throw scanner.Error("expected a name");
        scanner.Advance();
        return name;
    }

    /// <summary>Reads to the semicolon, and returns the span of the statement.</summary>
    private SourceSpan ReadRecords(RecordReader records, DataScanner scanner, SourceSpan keyword)
    {
        records.ReadRecords();
        SourceSpan statement = keyword.To(scanner.Span);
        if (records.RestartsAfterList && DataMistakes.SwallowedStatement(statement, IsDeclared) is { IsKnown: true } next)
        {
            throw MissingSemicolon(next);
        }

        if (scanner.TakeDoubtfulComma() is { } doubt)
        {
            context.Cautions.Report($"in {keyword.FileName}, {doubt}");
        }

        return statement;
    }
}
