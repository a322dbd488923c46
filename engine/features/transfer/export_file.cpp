#include "engine/features/transfer/export_file.h"

#include "engine/base/checksum.h"
#include "engine/base/platform.h"

#include <QDir>

namespace keyscope {

Status ExportFile::open() {
    m_buffer = m_encoder->beginFile();
    return m_file.open();
}

Status ExportFile::flush() {
    m_checksum = crc64Of(m_buffer, m_checksum);
    Status written = m_file.write(m_buffer);
    m_buffer.clear();
    return written;
}

Status ExportFile::spool() {
    if (!m_spool) { // beside the file, because the folder for temporary files may be in memory
        m_spool = std::make_unique<QTemporaryFile>(
            (m_path == standardStream ? QDir::tempPath() + "/keyscope" : m_path) + ".part");
        m_spool->open();
    }
    if (!m_spool->isOpen() || m_spool->write(m_body.data(), std::ssize(m_body)) != std::ssize(m_body) ||
        !m_spool->flush())
        return writeError(m_spool->fileTemplate(), m_spool->errorString());
    return Done{};
}

Status ExportFile::add(KeyRecord& record) {
    if (record.first) {
        ++m_report.matched;
        m_skipsKey = false;
        m_spool.reset();
    }
    if (m_skipsKey)
        return Done{};
    m_body.clear();
    if (const Status encoded = record.problem ? *record.problem : m_encoder->add(record, m_body); !encoded) {
        m_report.addProblem(record.name, encoded.error());
        m_skipsKey = true;
        return Done{};
    }
    if (!record.last)
        return spool();

    ++m_report.done;
    m_encoder->prependTo(record, m_buffer);
    if (m_spool)
        m_spool->seek(0);
    while (m_spool && !m_spool->atEnd()) {
        const Bytes piece = m_spool->read(1 << 20);
        m_buffer += view(piece);
        if (Status written =
                piece.isEmpty() ? writeError(m_spool->fileName(), m_spool->errorString()) : flush();
            !written)
            return written;
    }
    m_buffer += m_body;
    return Done{};
}

Status ExportFile::add(RecordBatch& records) {
    for (KeyRecord& record : records) {
        if (Status added = add(record); !added)
            return added;
    }
    return flush();
}

Status ExportFile::commit() {
    Status status = flush();
    m_buffer = m_encoder->endFile(m_checksum);
    if (status)
        status = flush();
    m_report.notes << m_encoder->notes();
    m_report.bytes = m_file.size();
    return status ? m_file.commit() : status;
}

} // namespace keyscope
