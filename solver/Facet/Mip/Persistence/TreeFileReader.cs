using System.Buffers.Binary;
using Facet.Mip.Cuts;
using Facet.Mip.Modeling;
using Facet.Mip.Nodes;
using Facet.Mip.Relaxations;
using Facet.Mip.Results;
using Facet.Mip.Tree;
using Hosting;

namespace Facet.Mip.Persistence;

/// <summary>Reads what <see cref="TreeFileWriter"/> writes. Every index and length is checked, even under a good checksum.</summary>
internal sealed class TreeFileReader
{
    private const int HeaderLength = 12;
    private const int ChecksumLength = 8;

    private readonly string _path;
    private readonly byte[] _bytes;
    private int _position = HeaderLength;
    private int _columnCount;
    private int _rowCount;

    private TreeFileReader(string path, byte[] bytes, int columnCount)
    {
        _path = path;
        _bytes = bytes;
        _columnCount = columnCount;
    }

    private int Remaining => _bytes.Length - ChecksumLength - _position;

    /// <summary>Reads the saved search of the problem with this fingerprint and number of columns.</summary>
    public static SavedSearch Read(string path, ulong fingerprint, int columnCount)
    {
        byte[] bytes;
        try
        {
            bytes = File.ReadAllBytes(path);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw new TreeFileException(path, FileErrors.Cause(error));
        }

        if (bytes.Length < HeaderLength + ChecksumLength || !bytes.AsSpan().StartsWith(TreeFileWriter.Magic))
        {
            throw new TreeFileException(path, "it is not a tree file written by endtree");
        }

        if (BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(TreeFileWriter.Magic.Length)) is int version and not TreeFileWriter.Version)
        {
            throw new TreeFileException(path, $"it has format version {version}, and this solver reads version {TreeFileWriter.Version}");
        }

        if (Hashing.Of(bytes.AsSpan(..^ChecksumLength)) != BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(^ChecksumLength..)))
        {
            throw new TreeFileException(path, "it is damaged or cut short (wrong checksum)");
        }

        TreeFileReader reader = new(path, bytes, columnCount);
        return reader.ReadHash() == fingerprint ? reader.ReadSearch(fingerprint) : throw new TreeFileException(path, "it was written for another problem");
    }

    private SavedSearch ReadSearch(ulong fingerprint)
    {
        SavedSearch saved = new()
        {
            Fingerprint = fingerprint,
            Nodes = ReadCount(),
            Iterations = ReadCount(),
            Cutoff = ReadNumber(),
            LowerBound = ReadNumber(),
            Lattice = new ObjectiveLattice(ReadFinite(), ReadFinite()),
            Values = ReadFlag() ? Repeat(_columnCount, ReadFinite) : null,
            Stages = ReadList(ReadStage),
            Tree = ReadFlag() ? ReadTree() : null,
        };
        Require(Remaining == 0 && saved.Lattice.Step >= 0 && (saved.Tree is null || saved.Stages.Length > 0));
        return saved;
    }

    private Stage ReadStage()
    {
        Recipe recipe = new(ReadList(ReadBound), ReadList(ReadRow), ReadNumber())
        {
            Presolve = ReadFlag(),
            Aggregate = ReadFlag(),
            AggregationLimit = ReadInteger(0, int.MaxValue),
            KeepsPiecewiseSets = ReadFlag(),
        };
        Stage stage = new(recipe, ReadHash(), ReadInteger(0, int.MaxValue / 4), ReadInteger(0, int.MaxValue / 4));
        (_columnCount, _rowCount) = (stage.ColumnCount, stage.RowCount);
        return stage;
    }

    private TreeSnapshot ReadTree()
    {
        Bound[] bounds = ReadList(ReadBound);
        BranchHistory[] histories = Repeat(2 * _columnCount, ReadHistory);
        bool isRootFinished = ReadFlag();
        bool separatesCuts = ReadFlag();
        double progress = ReadFinite();
        Cut[] cuts = ReadList(ReadCut);
        NodeBasis[] bases = ReadList(() => ReadBasis(cuts));
        List<PathStep> steps = [];
        for (int count = ReadInteger(0, Remaining); count > 0; count--)
        {
            PathStep? parent = ReadReference(steps);
            Bound[] stepBounds = ReadList(ReadBound);
            steps.Add(new PathStep(parent, stepBounds, ReadInteger(0, stepBounds.Length)));
        }

        Node[] nodes = ReadList(() => new Node(ReadReference(steps), ReadList(ReadBound), ReadNumber())
        {
            IsPinned = ReadFlag(),
            Side = ReadInteger(-1, histories.Length - 1),
            Estimate = ReadNumber(),
            Distance = ReadFinite(),
            ParentObjective = ReadNumber(),
            Basis = ReadReference(bases),
        });
        return new TreeSnapshot(bounds, histories, [.. nodes], isRootFinished ? separatesCuts : null, progress);
    }

    private NodeBasis ReadBasis(Cut[] cuts) =>
        new([.. Take(NodeBasis.PackedLength(_columnCount + _rowCount))], [.. ReadList(() => cuts[ReadInteger(0, cuts.Length - 1)]).Distinct()]);

    private BranchHistory ReadHistory() =>
        new(ReadFinite(), ReadInteger(0, int.MaxValue), ReadInteger(0, int.MaxValue), ReadInteger(0, int.MaxValue), ReadFinite(), ReadFinite());

    private Cut ReadCut()
    {
        ExtraRow row = ReadRow();
        CutKind kind = (CutKind)ReadInteger(0, byte.MaxValue);
        Require(Enum.IsDefined(kind));
        return new Cut(row.Columns, row.Values, row.Upper, kind);
    }

    private ExtraRow ReadRow()
    {
        int[] columns = ReadList(() => ReadInteger(0, _columnCount - 1));
        Require(columns.Distinct().Count() == columns.Length);
        return new ExtraRow(columns, Repeat(columns.Length, ReadFinite), ReadFinite());
    }

    private Bound ReadBound() => new(ReadInteger(0, (2 * _columnCount) - 1), ReadFinite());

    private T? ReadReference<T>(IReadOnlyList<T> known)
        where T : class => ReadInteger(-1, known.Count - 1) is int place and >= 0 ? known[place] : null;

    private T[] ReadList<T>(Func<T> read) => Repeat(ReadInteger(0, Remaining), read);

    private T[] Repeat<T>(int count, Func<T> read)
    {
        Require(count <= Remaining);
        T[] items = new T[count];
        for (int place = 0; place < count; place++)
        {
            items[place] = read();
        }

        return items;
    }

    private bool ReadFlag() => Take(1)[0] != 0;

    private ulong ReadHash() => BinaryPrimitives.ReadUInt64LittleEndian(Take(8));

    private long ReadCount()
    {
        ulong count = ReadHash();
        Require(count < long.MaxValue / 2);
        return (long)count;
    }

    private int ReadInteger(int least, int greatest)
    {
        int value = BinaryPrimitives.ReadInt32LittleEndian(Take(4));
        Require(value >= least && value <= greatest);
        return value;
    }

    private double ReadNumber()
    {
        double value = BinaryPrimitives.ReadDoubleLittleEndian(Take(8));
        Require(!double.IsNaN(value));
        return value;
    }

    private double ReadFinite()
    {
        double value = ReadNumber();
        Require(double.IsFinite(value));
        return value;
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        Require(length <= Remaining);
        _position += length;
        return _bytes.AsSpan(_position - length, length);
    }

    private void Require(bool condition)
    {
        if (!condition)
        {
            throw new TreeFileException(_path, $"it is damaged near byte {_position}");
        }
    }
}
