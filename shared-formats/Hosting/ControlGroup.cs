namespace Hosting;

/// <summary>The limits of the Linux control group that holds this process, in version 1 or 2. Those of its ancestors count too.</summary>
/// <param name="root">The folder that holds <c>proc</c> and <c>sys</c>.</param>
internal sealed class ControlGroup(string root = "/")
{
    // Version 1 spells "no limit" as a number near the largest.
    private const long Unlimited = 1L << 62;

    public long MemoryBytes => Least("memory", "memory.limit_in_bytes", "memory.max");

    public long Processes => Least("pids", "pids.max", "pids.max");

    private static string[] Lines(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllLines(path) : [];
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return [];
        }
    }

    private long Least(string controller, string oldFile, string newFile)
    {
        long least = ProcessLimits.None;
        foreach (string line in Lines(Path.Join(root, "proc/self/cgroup")))
        {
            if (line.Split(':', 3) is not [_, string controllers, string path] || (controllers != "" && !controllers.Split(',').Contains(controller)))
            {
                continue;
            }

            // A container sees its own group at the top, whatever the path says.
            for (string? group = path; group is not null; group = Path.GetDirectoryName(group))
            {
                string file = Path.Join(root, "sys/fs/cgroup", controllers, group, controllers == "" ? newFile : oldFile);
                if (Lines(file) is [string text] && long.TryParse(text, out long limit) && limit < Unlimited)
                {
                    least = Math.Min(least, limit);
                }
            }
        }

        return least;
    }
}
