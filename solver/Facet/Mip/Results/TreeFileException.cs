namespace Facet.Mip.Results;

/// <summary>A saved search tree that cannot be read or used. The message names the file and the cause.</summary>
internal sealed class TreeFileException(string path, string cause) : Exception($"Can't use tree file {path}: {cause}.");
