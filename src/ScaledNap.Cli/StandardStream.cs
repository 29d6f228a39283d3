namespace ScaledNap.Cli;

/// <summary>
/// Standard output or error. When it fails, as on a full disk or a closed terminal, the rest is discarded, so that the
/// command goes on to write its files.
/// </summary>
internal sealed class StandardStream(Func<Stream> open) : Stream
{
    private Stream? stream;

    /// <summary>Why the first write failed; null if none did.</summary>
    public string? Failure { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (Failure is not null)
        {
            return;
        }

        try
        {
            stream ??= open();
            stream.Write(buffer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Failure = error.GetBaseException().Message;
        }
    }

    // The console's streams have no buffer.
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
