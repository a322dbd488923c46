#include "engine/base/output_file.h"

#include "engine/base/platform.h"

#include <QFileInfo>
#include <QTemporaryFile>

namespace keyscope {

namespace {

/// A link stays, and the file that it leads to is replaced.
QString behindLinks(const QString& path) {
    const QFileInfo file(path);
    if (!file.isSymLink())
        return path;
    return file.exists() ? file.canonicalFilePath() : file.symLinkTarget();
}

} // namespace

QString OutputFile::shownPath() const {
    return m_path == standardStream ? Text::tr("to standard output") : m_path;
}

Status OutputFile::open() {
    m_size = 0;
    if (m_path == standardStream) {
        m_file = std::make_unique<QFile>();
        return openStandardStream(*m_file, QIODevice::WriteOnly)
                   ? Status(Done{})
                   : writeError(shownPath(), m_file->errorString());
    }
    const QFileInfo earlier(m_path);
    if (earlier.isDir())
        return writeError(m_path, Text::tr("it is a folder"));
    if (earlier.exists() && !earlier.isWritable())
        return writeError(m_path, Text::tr("the file that is there is read-only"));
    auto file = std::make_unique<QTemporaryFile>(behindLinks(m_path) + ".XXXXXX");
    if (!openUnbuffered(*file))
        return writeError(m_path, file->errorString());
    m_file = std::move(file);
    return Done{};
}

Status OutputFile::write(ByteView bytes) {
    m_size += std::ssize(bytes);
    return writeAll(*m_file, bytes, shownPath());
}

Status OutputFile::commitAs(const QString& path) {
    if (m_path == standardStream)
        return Done{};
    const QString written = m_file->fileName();
    Status status = syncFile(*m_file);
    if (!status)
        return status;
    qobject_cast<QTemporaryFile*>(m_file.get())->setAutoRemove(false);
    m_file.reset(); // Windows renames no file that is open
    status = renameOver(written, behindLinks(path));
    if (!status)
        QFile::remove(written);
    return status;
}

Status writeOutputFile(const QString& path, const Bytes& content) {
    OutputFile file(path);
    Status status = file.open();
    if (status)
        status = file.write(view(content));
    return status ? file.commit() : status;
}

} // namespace keyscope
