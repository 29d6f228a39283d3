using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using UtfUnknown;

namespace ScaledNap.Formats.Sources;

/// <summary>Finds the encoding that a file marks or declares, and guesses a code page when it does neither.</summary>
internal static partial class TextEncodings
{
    private const int SampleBytes = 1 << 16;
    private const int Western = 1252;

    public static Encoding Named(string name) =>
        Find(name)
        ?? throw new InputException(
            $"unknown encoding {Wording.Quote(name)}; use a name such as utf-8, windows-1250 or shift_jis"
        );

    /// <summary>
    /// By the byte-order mark, or by the zero bytes that UTF-16 puts beside every separator and digit.
    /// </summary>
    public static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8,
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, not 0, 0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>By an XML declaration. One that can be read bytewise is not in UTF-16, whatever it says.</summary>
    public static Encoding? Declared(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("<?xml"u8)
        && XmlDeclaration().Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 200)]))
            is { Success: true } match
        && Find(match.Groups[1].Value) is { } encoding and not (UnicodeEncoding or UTF32Encoding)
            ? encoding
            : null;

    /// <summary>Whether most bytes above 127 form UTF-8 letters, which a code page does only by rare chance.</summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        long balance = 0;
        for (int next; (next = bytes.IndexOfAnyInRange((byte)128, (byte)255)) >= 0; )
        {
            balance += Rune.DecodeFromUtf8(bytes[next..], out _, out int length) == OperationStatus.Done ? 1 : -1;
            bytes = bytes[(next + length)..];
        }

        return balance >= 0;
    }

    /// <summary>
    /// A few names are too little text for the detector, so Windows-1252 stands unless it is confident.
    /// </summary>
    public static Encoding Guess(ReadOnlySpan<byte> bytes)
    {
        var words = new List<byte>();
        foreach (Range range in bytes.SplitAny(" \t\r\n,;\""u8))
        {
            if (words.Count < SampleBytes && !Ascii.IsValid(bytes[range]))
            {
                words.AddRange(bytes[range]);
                words.Add((byte)' ');
            }
        }

        bool latinScript =
            words.Count(letter => char.IsAsciiLetter((char)letter)) > words.Count(letter => letter > 127);
        DetectionDetail? best = CharsetDetector.DetectFromBytes([.. words]).Detected;
        bool trusted =
            best is not null
            && (latinScript ? best.Confidence >= 0.8 && words.Count > 500 : best.Confidence >= 0.5 && words.Count > 8);
        return trusted && Find(best!.EncodingName) is { } found and not UTF8Encoding
            ? found
            : CodePagesEncodingProvider.Instance.GetEncoding(Western)!;
    }

    private static Encoding? Find(string name)
    {
        try
        {
            string lower = name.ToLowerInvariant();
            return lower is ['c', 'p', .. var digits] && int.TryParse(digits, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name)
                    ?? Encoding.GetEncoding(
                        lower switch
                        {
                            "utf8" => "utf-8",
                            "utf16" => "utf-16",
                            "latin-1" => "latin1",
                            _ => name,
                        }
                    );
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("""^[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
