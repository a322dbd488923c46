#include "engine/features/console/history.h"

#include "engine/base/file_lock.h"
#include "engine/base/platform.h"
#include "engine/features/console/command_line.h"
#include "engine/formats/text/text_file.h"

#include <QDir>
#include <QRegularExpression>

namespace keyscope {
namespace {

constexpr const char* historyHeader = "# Keyscope history 1";
constexpr qsizetype longestHistoryLine = 4'096;

QString historyPath(const QString& home) {
    return home + "/history.txt";
}

} // namespace

bool belongsInHistory(const QString& line) {
    return !line.trimmed().isEmpty() && line.size() <= longestHistoryLine && !line.contains('\n') &&
           !mayHoldSecret(line);
}

Result<QStringList> readHistory(const QString& home) {
    const auto file = readWholeFile(historyPath(home), 32 << 20);
    if (!file)
        return file.error().kind == ErrorKind::NotFound ? Result<QStringList>(QStringList()) : file.error();
    const auto text = decodeTextFile(*file);
    static const QRegularExpression lineBreak("[\r\n]+");
    const QStringList lines =
        text ? QString::fromUtf8(*text).split(lineBreak, Qt::SkipEmptyParts) : QStringList();
    if (text && (lines.isEmpty() || lines.front().trimmed() == historyHeader))
        return lines.mid(1);
    return Error{
        ErrorKind::InvalidInput,
        Text::tr("The history is not kept, because %1 cannot be read. %2")
            .arg(QDir::toNativeSeparators(historyPath(home)),
                 text ? Text::tr("It does not begin with “%1”.").arg(historyHeader) : text.error().message)};
}

Status addToHistory(const QString& home, const QString& line) {
    const auto lock = lockFile(historyPath(home));
    if (!lock)
        return lock.error();
    auto lines = readHistory(home);
    if (!lines || !belongsInHistory(line))
        return lines ? Status(Done{}) : lines.error();
    lines->removeAll(line);
    *lines << line;
    const QStringList kept = lines->mid(std::max<qsizetype>(0, lines->size() - longestHistory));
    return replaceFile(historyPath(home), (historyHeader + ('\n' + kept.join('\n')) + '\n').toUtf8());
}

} // namespace keyscope
