using System.Text;

namespace ScaledNap.Formats.Sources;

/// <summary>
/// Joins letters and their separately stored accents, as Unicode's form C does, for European scripts, Vietnamese, kana
/// and Hangul. <see cref="string.Normalize()"/> does nothing in a program that runs without locale data, as the command
/// line does.
/// </summary>
internal static class Accents
{
    private static readonly (char Mark, string Bare, string Joined)[] Table =
    [
        ('\u0300', "AEIOUaeiouÜüЕИеиÂâĂăÊêÔôƠơƯưYy", "ÀÈÌÒÙàèìòùǛǜЀЍѐѝẦầẰằỀềỒồỜờỪừỲỳ"),
        (
            '\u0301',
            "AEIOUYaeiouyCcLlNnRrSsZzÜüΑΕΗΙΟΥΩϊαεηιϋουωГКгкÂâĂăÊêÔôƠơƯư",
            "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќẤấẮắẾếỐốỚớỨứ"
        ),
        ('\u0302', "AEIOUaeiouCcGgHhJjSsWwYyẠạẸẹỌọ", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẬậỆệỘộ"),
        ('\u0303', "ANOanoIiUuÂâĂăEeÊêÔôƠơƯưYy", "ÃÑÕãñõĨĩŨũẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ"),
        ('\u0304', "AaEeIiOoUuÜü", "ĀāĒēĪīŌōŪūǕǖ"),
        ('\u0306', "AaEeGgIiOoUuУИиуẠạ", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйўẶặ"),
        ('\u0307', "CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ('\u0308', "AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
        ('\u0309', "AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy", "ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ"),
        ('\u030a', "AaUu", "ÅåŮů"),
        ('\u030b', "OoUu", "ŐőŰű"),
        ('\u030c', "CcDdEeLlNnRrSsTtZzAaIiOoUuÜü", "ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚ"),
        ('\u031b', "OoUu", "ƠơƯư"),
        ('\u0323', "AaEeIiOoƠơUuƯưYy", "ẠạẸẹỊịỌọỢợỤụỰựỴỵ"),
        ('\u0326', "SsTt", "ȘșȚț"),
        ('\u0327', "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ('\u0328', "AaEeIiUu", "ĄąĘęĮįŲų"),
        (
            '\u3099',
            "かきくけこさしすせそたちつてとはひふへほうゝカキクケコサシスセソタチツテトハヒフヘホウ",
            "がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギグゲゴザジズゼゾダヂヅデドバビブベボヴ"
        ),
        ('\u309a', "はひふへほハヒフヘホ", "ぱぴぷぺぽパピプペポ"),
    ];

    public static string Join(string text)
    {
        var joined = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (letter >= '\u0300' && joined.Length > 0 && Join(joined[^1], letter) is char both)
            {
                joined[^1] = both;
            }
            else
            {
                joined.Append(letter);
            }
        }

        return joined.ToString();
    }

    private static char? Join(char letter, char mark)
    {
        foreach ((char known, string bare, string joined) in Table)
        {
            if (known == mark && bare.IndexOf(letter) is >= 0 and int index)
            {
                return joined[index];
            }
        }

        // A Hangul syllable is AC00 + 28 (21 initial + vowel) + final.
        return (letter, mark) switch
        {
            (>= '\u1100' and <= '\u1112', >= '\u1161' and <= '\u1175') => (char)(
                0xac00 + (28 * ((21 * (letter - 0x1100)) + mark - 0x1161))
            ),
            (>= '\uac00' and <= '\ud7a3', >= '\u11a8' and <= '\u11c2') when (letter - 0xac00) % 28 == 0 => (char)(
                letter + mark - 0x11a7
            ),
            _ => null,
        };
    }
}
