#include "app/cli/input.h"

#include "engine/base/output_file.h"
#include "engine/base/platform.h"
#include "engine/formats/text/text_file.h"
#include <QDir>
#include <QFileInfo>

namespace keyscope::cli {

Status RereadableInput::prepare() {
    const bool isStandard = m_given == standardStream;
    if (const QFileInfo info(m_given); !isStandard && (!info.exists() || info.isFile() || info.isDir()))
        return Done{};
    QFile input(isStandard ? QString() : m_given);
    const auto readFailure = [&] {
        return Error{ErrorKind::Storage, describeReadFailure(name(), input.errorString())};
    };
    if (!(isStandard ? openStandardStream(input, QIODevice::ReadOnly) : input.open(QIODevice::ReadOnly)))
        return readFailure();
    m_spool.setFileTemplate(QDir::tempPath() + "/keyscope-input-XXXXXX");
    Status written =
        openUnbuffered(m_spool) ? Status(Done{}) : writeError(m_spool.fileTemplate(), m_spool.errorString());
    for (Bytes piece; written && !wasInterrupted() && !(piece = input.read(1 << 20)).isEmpty();)
        written = writeAll(m_spool, view(piece), m_spool.fileTemplate());
    if (wasInterrupted())
        return cancelledError();
    if (input.error() != QFileDevice::NoError)
        return readFailure();
    return written;
}

QString RereadableInput::name() const {
    return m_given == standardStream ? Text::tr("standard input") : QFileInfo(m_given).fileName();
}

Error RereadableInput::explain(Error error) const {
    if (m_spool.isOpen())
        error.message.replace(QDir::toNativeSeparators(path()), name());
    return error;
}

} // namespace keyscope::cli
