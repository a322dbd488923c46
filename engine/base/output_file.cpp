#include "engine/base/output_file.h"

#include "engine/base/platform.h"

#include <QFile>
#include <QSaveFile>

namespace keyscope {

Error OutputFile::failure() const {
    return writeError(m_path == standardStream ? Text::tr("to standard output") : m_path,
                      m_file->errorString());
}

Status OutputFile::open() {
    if (m_path == standardStream) {
        auto stream = std::make_unique<QFile>();
        const bool opened = openStandardStream(*stream, QIODevice::WriteOnly);
        m_file = std::move(stream);
        return opened ? Status(Done{}) : failure();
    }
    m_file = std::make_unique<QSaveFile>(m_path);
    if (!m_file->open(QIODevice::WriteOnly))
        return failure();
    m_file->setPermissions(QFile::ReadOwner | QFile::WriteOwner); // not every file system has them
    return Done{};
}

Status OutputFile::write(ByteView bytes) {
    m_size += std::ssize(bytes);
    return bytes.empty() || m_file->write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes)
               ? Status(Done{})
               : failure();
}

Status OutputFile::commit() {
    auto* file = qobject_cast<QSaveFile*>(m_file.get());
    return m_file->flush() && (!file || file->commit()) ? Status(Done{}) : failure();
}

Status writeOutputFile(const QString& path, const Bytes& content) {
    OutputFile file(path);
    Status status = file.open();
    if (status)
        status = file.write(view(content));
    return status ? file.commit() : status;
}

} // namespace keyscope
