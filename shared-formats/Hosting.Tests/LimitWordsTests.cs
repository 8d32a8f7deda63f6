namespace Hosting.Tests;

public class LimitWordsTests
{
    private const long None = ProcessLimits.None;
    private const long Gigabyte = 1 << 30;

    [TestCase("0::/jobs/7", "jobs/7/memory.max=max jobs/memory.max=2000 memory.max=5000", 2000)]
    [TestCase("4:cpu,memory:/jobs/7\n0::/", "cpu,memory/jobs/7/memory.limit_in_bytes=3000", 3000)]
    [TestCase("4:memory:/outside/the/container", "memory/memory.limit_in_bytes=4000", 4000)]
    [TestCase("4:memory:/", "memory/memory.limit_in_bytes=9223372036854771712", None)]
    [TestCase("0::/jobs", "jobs/memory.max=max", None)]
    public void FindsTheLowestLimitOfAControlGroup(string membership, string settings, long limit)
    {
        using Scratch files = new();
        void Write(string path, string text)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(files[path])!);
            files.Write(path, $"{text}\n");
        }

        Write("proc/self/cgroup", membership);
        foreach (var setting in settings.Split(' '))
        {
            Write($"sys/fs/cgroup/{setting.Split('=')[0]}", setting.Split('=')[1]);
        }

        Assert.That(new ControlGroup(files.Root).MemoryBytes, Is.EqualTo(limit));
    }

    [TestCase(None, None, None, 16 * Gigabyte, "16384 MB are available")]
    [TestCase(2 * Gigabyte, 3 * Gigabyte, None, Gigabyte, "the limit is 2048 MB (ulimit -v)")]
    [TestCase(8 * Gigabyte, 3 * Gigabyte, None, 2 * Gigabyte, "the limit is 3072 MB (ulimit -d)")]
    [TestCase(8 * Gigabyte, None, 4 * Gigabyte, 3 * Gigabyte, "the limit is 4096 MB (control group)")]
    [TestCase(None, 900 * Gigabyte, None, 16 * Gigabyte, "16384 MB are available")]
    public void NamesTheLimitThatBinds(long address, long data, long group, long heap, string words) =>
        Assert.That(Shortage.DescribeMemory(address, data, group, heap), Does.StartWith(words));
}
