namespace Facet.Mip.Results;

/// <summary>The system has no room for the threads that the search was given. The message is complete.</summary>
internal sealed class ThreadShortageException(string message) : Exception(message);
