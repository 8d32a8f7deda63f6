using Formats.Files;

namespace Formats.Tests.Files;

public class AtomicFileTests
{
    [Test]
    public void AFailedWriteLeavesAnEmptyFileEmpty()
    {
        using Scratch files = new();
        var path = files.Write("empty", "");
        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException();
        }));
        Assert.That(File.ReadAllText(path), Is.Empty);
    }

    [Test]
    public void AFailedWriteLeavesTheOldFileAndNoDraft()
    {
        using Scratch scratch = new();
        string path = scratch.Write("kept.txt", "old");
        Assert.That(() => AtomicFile.WriteText(path, writer => throw new IOException("full")), Throws.TypeOf<IOException>());
        Assert.That(Directory.GetFiles(scratch.Root).Select(File.ReadAllText), Is.EqualTo(new[] { "old" }));
    }

    [Test]
    public void AWriteFollowsALinkAndKeepsTheMode()
    {
        using Scratch scratch = new();
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(scratch.Write("target", "old"), Private);
        File.CreateSymbolicLink(scratch["link"], scratch["target"]);
        AtomicFile.WriteText(scratch["link"], writer => writer.Write("new"));
        Assert.That((File.ReadAllText(scratch["target"]), File.GetUnixFileMode(scratch["target"])), Is.EqualTo(("new", Private)));
    }
}
