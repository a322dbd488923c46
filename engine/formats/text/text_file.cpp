#include "engine/formats/text/text_file.h"

#include "engine/base/platform.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/formats/text/text_lines.h"

#include <QBuffer>
#include <QDir>
#include <QFile>

namespace keyscope {

Result<Bytes> readWholeFile(const QString& path, qint64 largest) {
    const QString shownPath = QDir::toNativeSeparators(path);
    QFile file(path);
    const bool existed =
        file.exists(); // asked afterwards, a file that has just appeared would seem unreadable
    if (!whenNotInUse([&file] { return file.open(QIODevice::ReadOnly); }))
        return Error{existed ? ErrorKind::Storage : ErrorKind::NotFound,
                     describeReadFailure(shownPath, file.errorString())};
    // In pieces, because a pipe does not know its size.
    Bytes content;
    while (std::max<qint64>(file.size(), content.size()) <= largest) {
        const Bytes piece = file.read(1 << 20);
        if (file.error() != QFileDevice::NoError)
            return Error{ErrorKind::Storage, describeReadFailure(shownPath, file.errorString())};
        if (piece.isEmpty())
            return content;
        content += piece;
    }
    return Error{ErrorKind::InvalidInput,
                 Text::tr("%1 is larger than the limit of %2.").arg(shownPath, formatSize(largest))};
}

Result<Bytes> decodeTextFile(const Bytes& file) {
    QBuffer buffer;
    buffer.setData(file);
    buffer.open(QIODevice::ReadOnly);
    Bytes text;
    for (TextLines lines(buffer);;) {
        const auto line = lines.next();
        if (!line)
            return Error{ErrorKind::InvalidInput, line.error().message};
        if (!*line)
            return text;
        text.append(toBytes(**line)).append(toBytes(lines.ending()));
    }
}

Error inFile(const QString& path, const Error& error) {
    return {error.kind, Text::tr("Cannot use %1. %2").arg(QDir::toNativeSeparators(path), error.message)};
}

QString describeReadFailure(const QString& name, const QString& cause) {
    return asSentence(Text::tr("Cannot read %1: %2").arg(name, cause));
}

} // namespace keyscope
