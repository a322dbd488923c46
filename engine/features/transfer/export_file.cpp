#include "engine/features/transfer/export_file.h"

#include "engine/base/checksum.h"
#include "engine/base/platform.h"

#include <QDir>

namespace keyscope {

Status ExportFile::open() {
    m_buffer = m_encoder->beginFile();
    return m_file.open();
}

Status ExportFile::flush(StreamCoder::Ending ending) {
    m_checksum = crc64Of(m_buffer, m_checksum);
    m_plainSize += std::ssize(m_buffer);
    if (m_packer) {
        std::string packed;
        for (ByteView rest = m_buffer;
             !rest.empty() || (ending == StreamCoder::Ending::Last && !m_packer->isAtBoundary());) {
            if (Status stepped = m_packer->step(rest, packed, ending); !stepped)
                return stepped;
        }
        m_buffer = std::move(packed);
    }
    Status written = m_file.write(m_buffer);
    m_buffer.clear();
    return written;
}

Status ExportFile::spool() {
    if (!m_spool) { // beside the file, because the folder for temporary files may be in memory
        m_spool = std::make_unique<QTemporaryFile>(
            (m_path == standardStream ? QDir::tempPath() + "/keyscope" : m_path) + ".part");
        openUnbuffered(*m_spool);
    }
    if (!m_spool->isOpen())
        return writeError(m_spool->fileTemplate(), m_spool->errorString());
    return writeAll(*m_spool, m_body, m_path);
}

Status ExportFile::add(KeyRecord& record) {
    if (record.first && !record.restarts) {
        ++m_report.matched;
        m_skipsKey = false;
    }
    if (record.first)
        m_spool.reset();
    if (m_skipsKey)
        return Done{};
    m_body.clear();
    if (const Status encoded = record.problem ? *record.problem : m_encoder->add(record, m_body); !encoded) {
        m_report.count(view(record.name), KeyOutcome::of(encoded.error()));
        m_skipsKey = true;
        return Done{};
    }
    m_caveats.add(view(record.name), record.caveats);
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

QString ExportFile::partialPath() const {
    const QFileInfo plain(withoutPackingSuffix(m_path));
    return plain.dir().filePath(plain.completeBaseName() + ".partial." + plain.suffix() +
                                packingSuffix(packingOfName(m_path)));
}

Status ExportFile::commit() {
    Status status = flush();
    m_buffer = m_encoder->endFile(m_checksum);
    if (status)
        status = flush(StreamCoder::Ending::Last);
    if (m_packer && m_plainSize > largestUnpacked(m_file.size()))
        m_report.notes << Text::tr(
            "It expands further than Keyscope lets a compressed file do. Unpack it before you import it.");
    m_report.notes << m_encoder->notes() << m_caveats.notes();
    m_report.bytes = m_file.size();
    if (!status)
        return status;
    if (m_report.failed == 0 || m_path == standardStream || !QFile::exists(m_path))
        return m_file.commit();

    m_report.notes << Text::tr("The earlier %1 is kept, because not every key could be exported.")
                          .arg(QDir::toNativeSeparators(m_path));
    if (m_report.done == 0) {
        m_report.bytes = 0;
        return Done{};
    }
    const QString beside = partialPath();
    m_report.notes << Text::tr("Those that could be are in %1.").arg(QDir::toNativeSeparators(beside));
    return m_file.commitAs(beside);
}

} // namespace keyscope
