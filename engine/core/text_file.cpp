#include "engine/core/text_file.h"

#include "engine/core/units.h"

#include <QDir>
#include <QFile>
#include <QStringDecoder>

namespace keyscope {

Result<Bytes> readWholeFile(const QString& path, qint64 largest) {
    const QString shownPath = QDir::toNativeSeparators(path);
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return Error{file.exists() ? ErrorKind::Storage : ErrorKind::NotFound,
                     Text::tr("Cannot read %1: %2.").arg(shownPath, file.errorString())};
    // In pieces, because a pipe does not know its size.
    Bytes content;
    while (std::max<qint64>(file.size(), content.size()) <= largest) {
        const Bytes piece = file.read(1 << 20);
        if (file.error() != QFileDevice::NoError)
            return Error{ErrorKind::Storage,
                         Text::tr("Cannot read %1: %2.").arg(shownPath, file.errorString())};
        if (piece.isEmpty())
            return content;
        content += piece;
    }
    return Error{ErrorKind::InvalidInput,
                 Text::tr("%1 is larger than the limit of %2.").arg(shownPath, formatSize(largest))};
}

Result<Bytes> decodeTextFile(const Bytes& file) {
    Bytes text = file;
    if (const auto encoding = QStringConverter::encodingForData(file);
        encoding && *encoding != QStringConverter::Utf8) {
        QStringDecoder decoder(*encoding, QStringConverter::Flag::Stateless);
        const QString decoded = decoder(file);
        if (decoder.hasError() || !decoded.isValidUtf16())
            return Error{ErrorKind::InvalidInput, Text::tr("The text is not valid %1.").arg(decoder.name())};
        text = decoded.toUtf8();
    }
    while (text.startsWith("\xEF\xBB\xBF"))
        text.remove(0, 3);

    qint64 number = 1;
    for (ByteView rest = view(text); !rest.empty(); ++number) {
        const ByteView line = rest.substr(0, rest.find('\n'));
        if (!isUtf8(line) || line.find('\0') != ByteView::npos)
            return Error{
                ErrorKind::InvalidInput,
                Text::tr("Line %1 is not UTF-8: %2. Save the file as UTF-8, and write other bytes as \\xNN.")
                    .arg(QString::number(number), abbreviate(line, 60))};
        rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    }
    return text;
}

} // namespace keyscope
