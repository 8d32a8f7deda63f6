using Ampl.Binding;
using Ampl.Commands.Execution;
using Ampl.Display;
using Ampl.Evaluation;
using Ampl.Evaluation.Entities;
using Ampl.Sets;
using Ampl.Syntax;

namespace Ampl.Commands.Output;

/// <summary>Binds the items of a display command: values, sets, whole indexed entities, and expressions under an indexing.</summary>
/// <param name="binder">The command's scope.</param>
/// <param name="model">The model.</param>
/// <param name="whole">The indexing of the whole command, whose dummies appear in headers as their values.</param>
internal sealed class DisplayItems(Binder binder, Model model, Iteration whole)
{
    private const int MostValues = 100_000_000;

    private readonly Frame _frame = binder.Frame;

    public Action<DisplayContents> Bind(ExpressionSyntax item)
    {
        if (item is IteratedSyntax iterated)
        {
            return BindIterated(iterated);
        }

        if (item is ReferenceSyntax { Subscripts: null } name && !binder.IsDummy(name.Name.Text) && binder.Context.Resolve(name.Name.Text) is { Arity: > 0 } entity)
        {
            return entity is SetEntity sets && name.Suffix is null ? contents => AddSets(sets, contents) : BindEntity(name);
        }

        return BindSingle(item, binder.Any(item), whole);
    }

    private static void RequireModest(long count, string what)
    {
        if (count > MostValues)
        {
            throw new AmplException($"{what} is too large to display: the limit is {MostValues} values.");
        }
    }

    private void AddSets(SetEntity sets, DisplayContents contents)
    {
        SetValue domain = sets.Refresh().Set;
        long count = OpenDomain.ListedCount(domain);
        RequireModest(count, sets.Name);
        for (long ordinal = 0; ordinal < count; ordinal++)
        {
            AddSet($"{sets.Name}[{string.Join(',', domain.TupleAt(ordinal).Select(model.Strings.DataText))}]", sets.SetAt(_frame, ordinal), contents);
        }
    }

    private void AddSet(string header, SetValue set, DisplayContents contents)
    {
        model.Interrupt.ThrowIfRequested();
        RequireModest(set.Count, $"set {header}");
        contents.Add(header, set);
    }

    private Action<DisplayContents> BindSingle(ExpressionSyntax item, Expression value, Iteration each)
    {
        string fixedHeader = SyntaxPrinter.Print(item);
        bool varies = item is not ReferenceSyntax { IsBareName: true } && (whole.IsMentionedIn(item) || each.IsMentionedIn(item));
        return contents =>
        {
            string header = varies ? Header(item, each) : fixedHeader;
            if (value is SetExpression set)
            {
                AddSet(header, set.Set(_frame), contents);
            }
            else
            {
                contents.Add(new ScalarValue(header, item is ReferenceSyntax { Subscripts: null }, value.Value(_frame)));
            }
        };
    }

    private string Header(ExpressionSyntax item, Iteration each) => SyntaxPrinter.Print(
        item, name => (whole.SlotOf(name) ?? each.SlotOf(name)) is { } slot ? model.Strings.Literal(_frame.Slots[slot].Value) : null);

    /// <summary>A parameter shows the members that have values; a missing one is no error here.</summary>
    private Action<DisplayContents> BindEntity(ReferenceSyntax name)
    {
        EntityReference reference = binder.Reference(name);
        Entity entity = reference.Entity;
        string header = SyntaxPrinter.Print(name);
        return contents =>
        {
            entity.Refresh();
            SetValue domain = entity.Domain();
            long count = OpenDomain.ListedCount(domain);
            RequireModest(count, header);
            IndexedValues values = new(header, isName: true, entity.Orders());
            Member[] tuple = new Member[entity.Arity];
            for (long ordinal = 0; ordinal < count; ordinal++)
            {
                model.Interrupt.ThrowIfRequested();
                if (reference.Read(_frame, ordinal) is { IsNone: false } value)
                {
                    domain.CopyTuple(ordinal, tuple);
                    values.Add(tuple, value);
                }
            }

            contents.Add(values);
        };
    }

    private Action<DisplayContents> BindIterated(IteratedSyntax iterated)
    {
        Iteration each = new(binder, iterated.Indexing);
        Indexing indexing = each.Indexing!;
        List<(ExpressionSyntax Item, Expression Value)> columns = [];
        List<Action<DisplayContents>> singles = [];
        foreach (ExpressionSyntax item in iterated.Items)
        {
            Expression value = item is IteratedSyntax
                ? throw new AmplException("syntax error", item.Span).WithHint("display cannot nest indexed items; join the indexings, as in {i in A, j in B}")
                : binder.Any(item);
            if (value is SetExpression || indexing.Arity == 0)
            {
                singles.Add(BindSingle(item, value, each));
            }
            else
            {
                columns.Add((item, value));
            }
        }

        each.Close();
        return contents =>
        {
            SetValue?[] orders = indexing.Orders(_frame);
            IndexedValues[] tables = [.. columns.Select(column => new IndexedValues(Header(column.Item, whole), isName: false, orders))];
            Array.ForEach(tables, contents.Add);
            Member[] tuple = new Member[indexing.Arity];
            long count = 0;
            each.Run(() =>
            {
                RequireModest(++count, "the indexing");
                indexing.CopyTuple(_frame, tuple);
                for (int column = 0; column < tables.Length; column++)
                {
                    tables[column].Add(tuple, columns[column].Value.Value(_frame));
                }

                foreach (Action<DisplayContents> single in singles)
                {
                    single(contents);
                }
            });
        };
    }
}
