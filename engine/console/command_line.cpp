#include "engine/console/command_line.h"

#include <QRegularExpression>

#include <algorithm>

namespace keyscope {
namespace {

constexpr ByteView escapeLetters = "nrtba";
constexpr ByteView escapedBytes = "\n\r\t\b\a";

bool isBlank(char byte) {
    return ByteView(" \t\r\n\v\f").find(byte) != ByteView::npos;
}

/// Takes what follows an opening quote off `rest`, up to and with the closing one.
Status takeQuoted(char quote, ByteView& rest, Bytes& word) {
    while (!rest.empty() && rest.front() != quote) {
        size_t used = 1;
        char byte = rest.front();
        if (const auto coded = quote == '"' ? leadingEscape(rest) : std::nullopt) {
            byte = *coded;
            used = 4;
        } else if (byte == '\\' && rest.size() > 1 && (quote == '"' || rest[1] == quote)) {
            const size_t letter = escapeLetters.find(rest[1]);
            byte = letter == ByteView::npos ? rest[1] : escapedBytes[letter];
            used = 2;
        }
        word += byte;
        rest.remove_prefix(used);
    }
    if (rest.empty())
        return Error{ErrorKind::InvalidInput, Text::tr("A quote is not closed.")};
    rest.remove_prefix(1);
    if (!rest.empty() && !isBlank(rest.front()))
        return Error{ErrorKind::InvalidInput, Text::tr("A closing quote must be followed by a space.")};
    return Done{};
}

} // namespace

Result<std::vector<Bytes>> splitCommandLine(const QString& line) {
    const Bytes bytes = line.toUtf8();
    std::vector<Bytes> words;
    for (ByteView rest = view(bytes); !rest.empty();) {
        if (isBlank(rest.front())) {
            rest.remove_prefix(1);
            continue;
        }
        Bytes& word = words.emplace_back("");
        while (!rest.empty() && !isBlank(rest.front())) {
            const char byte = rest.front();
            rest.remove_prefix(1);
            if (byte != '"' && byte != '\'')
                word += byte;
            else if (const Status closed = takeQuoted(byte, rest, word); !closed)
                return closed.error();
        }
    }
    return words;
}

QString quoteWord(ByteView word) {
    Bytes text = "\"";
    for (const char byte : word) {
        if (const size_t letter = escapedBytes.find(byte); letter != ByteView::npos)
            text.append('\\').append(escapeLetters[letter]);
        else if (byte == '"' || byte == '\\')
            text.append('\\').append(byte);
        else if (byte < ' ' || byte > '~')
            text += "\\x" + Bytes(1, byte).toHex();
        else
            text += byte;
    }
    return QString::fromLatin1(text + '"');
}

QString quoteIfNeeded(ByteView word) {
    const bool plain = !word.empty() && std::ranges::all_of(word, [](char byte) {
        return byte > ' ' && byte <= '~' && byte != '"' && byte != '\'';
    });
    return plain ? QString::fromLatin1(toBytes(word)) : quoteWord(word);
}

bool mayHoldSecret(const QString& line) {
    // By words and not by command, so that a typing error or an alias does not let one through.
    static const QRegularExpression signs(
        R"((^|[\s"'])(auth2?|setuser|requirepass|masterauth|primaryauth|[a-z-]+-pass)([\s"']|$)|://\S*:\S*@)",
        QRegularExpression::CaseInsensitiveOption);
    return signs.match(line).hasMatch();
}

QString withoutSecrets(const QString& line) {
    static const QRegularExpression command(R"(^\s*([A-Za-z]{0,12}))");
    return mayHoldSecret(line) ? command.match(line).captured(1) + ' ' + Text::tr("(hidden)") : line;
}

} // namespace keyscope
