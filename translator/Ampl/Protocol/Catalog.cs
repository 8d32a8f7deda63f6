using System.Text.Json.Nodes;
using Ampl.Commands;
using Ampl.Evaluation.Entities;
using Ampl.Problems;
using Ampl.Protocol.Wire;
using Ampl.Syntax;

namespace Ampl.Protocol;

/// <summary>The requests about what the model declares. None of them needs data, except for the current objective.</summary>
internal sealed class Catalog(Workspace workspace)
{
    public Message List() =>
        new("reply") { ["entities"] = new JsonArray([.. workspace.Model.Entities.Select(entity => (JsonNode)new JsonArray(entity.Name, entity.Keyword))]) };

    public Message Describe(Message request)
    {
        Entity entity = new Lookup(workspace).Entity(request.Text("name"));
        IndexingSyntax? indexing = entity.Declaration?.Indexing;
        return new("reply")
        {
            ["kind"] = entity.Keyword,
            ["subscripts"] = entity.Arity,
            ["indexing"] = Message.List(indexing?.Items.Select(item => item.Span.Text) ?? []),
            ["declaration"] = entity.Declaration is { } declaration ? SyntaxPrinter.Print(declaration) : null,
            ["dependents"] = Message.List(entity.Dependents.Select(dependent => dependent.Name)),
            ["components"] = entity is ProvidedSet ? 1 : (entity as SetEntity)?.Dimension,
            ["symbolic"] = entity is ParameterEntity { IsSymbolic: true } or ProvidedEntity { Value.IsSymbolic: true },
            ["default"] = entity is ParameterEntity { Formula: not null, IsComputed: false },
            ["logical"] = entity is ConstraintEntity { Logical: not null },
            ["complementarity"] = entity is ConstraintEntity { Complement: not null },
            ["maximize"] = entity is ObjectiveEntity { IsMaximize: true },
        };
    }

    /// <summary>The objective of the current problem, unless it has none or several.</summary>
    public Message CurrentObjective()
    {
        NamedProblem problem = workspace.State.Problems.Current;
        if (workspace.Model.Entities.OfType<ObjectiveEntity>().SelectMany(family => problem.Members(family, isIn: true)).Take(2).ToArray() is not [FamilyMember only])
        {
            return Server.Reply();
        }

        Cells cells = new(workspace.Model.Strings);
        return new("reply")
        {
            ["name"] = only.Entity.Name,
            Columns = [.. only.Entity.Layout.Set.TupleAt(only.Ordinal).Select((member, position) => cells.Write(SortedKeys.Heading(position), [member]))],
        };
    }
}
