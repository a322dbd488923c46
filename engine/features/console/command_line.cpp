#include "engine/features/console/command_line.h"

#include "engine/base/quoting.h"

#include <QRegularExpression>

namespace keyscope {

Result<std::vector<Bytes>> splitCommandLine(const QString& line) {
    const auto split = splitQuoted(view(line.toUtf8()));
    if (!split)
        return Error{ErrorKind::InvalidInput, Text::tr("A quote is not closed, or has no space after it.")};
    std::vector<Bytes> words;
    for (const std::string& word : *split)
        words.push_back(toBytes(word));
    return words;
}

QString quoteWord(ByteView word) {
    return QString::fromStdString(keyscope::quoted(word));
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
