using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Hosting;

namespace Ampl.Solving.Exchange;

/// <summary>Writes a large file on a second thread, so that the system copies one block while the next is being formatted.</summary>
internal sealed class OverlappedStream(Stream file) : MemoryStream
{
    private const int DirectBytes = 1 << 20;
    private const int BlockSize = 1 << 19;
    private const int Blocks = 3;

    private BlockingCollection<(byte[] Block, int Length)>? _full;
    private BlockingCollection<byte[]>? _free;
    private Thread? _writer;
    private volatile ExceptionDispatchInfo? _failure;
    private byte[] _block = [];
    private int _length;
    private long _written;

    /// <summary>Runs a writer, and returns when all that it wrote is in the file.</summary>
    public static void Run(Stream file, Action<Stream> write)
    {
        using OverlappedStream stream = new(file);
        try
        {
            write(stream);
        }
        finally
        {
            stream.Finish();
        }

        stream._failure?.Throw();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if ((_written += buffer.Length) <= DirectBytes || !HasWriter())
        {
            file.Write(buffer);
            return;
        }

        while (!buffer.IsEmpty)
        {
            if (_length == _block.Length)
            {
                NextBlock();
            }

            int count = Math.Min(buffer.Length, _block.Length - _length);
            buffer[..count].CopyTo(_block.AsSpan(_length));
            _length += count;
            buffer = buffer[count..];
        }
    }

    /// <summary>Starts the thread, once. Where the system allows no more, the caller writes by itself.</summary>
    private bool HasWriter()
    {
        if (_full is null)
        {
            (_full, _free) = ([], [.. Enumerable.Range(0, Blocks).Select(_ => new byte[BlockSize])]);
            _writer = Threads.TryStart(Drain);
        }

        return _writer is not null;
    }

    private void NextBlock()
    {
        _failure?.Throw();
        if (_length > 0)
        {
            _full!.Add((_block, _length));
        }

        (_block, _length) = (_free!.Take(), 0);
    }

    private void Drain()
    {
        foreach ((byte[] block, int length) in _full!.GetConsumingEnumerable())
        {
            try
            {
                file.Write(block, 0, _failure is null ? length : 0);
            }
            catch (Exception error)
            {
                _failure ??= ExceptionDispatchInfo.Capture(error);
            }

            _free!.Add(block);
        }
    }

    private void Finish()
    {
        _full?.Add((_block, _length));
        _full?.CompleteAdding();
        _writer?.Join();
        _full?.Dispose();
        _free?.Dispose();
    }
}
