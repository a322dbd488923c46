#pragma once

#include "engine/base/output_file.h"
#include "engine/features/transfer/encoders.h"
#include "engine/features/transfer/record_pipe.h"
#include "engine/features/transfer/transfer_report.h"
#include "engine/formats/records/caveats.h"
#include "engine/formats/text/packing.h"

#include <QTemporaryFile>

namespace keyscope {

/// Writes records into a file. A key in parts waits in a temporary file until it is whole, so that one that
/// goes meanwhile leaves nothing. All of it waits for the disk.
class ExportFile {
public:
    ExportFile(const QString& path, std::unique_ptr<Encoder> encoder, TransferReport& report)
        : m_file(path), m_path(path), m_encoder(std::move(encoder)), m_report(report) {}

    Status open();
    Status add(RecordBatch& records);
    Status commit();

private:
    Status add(KeyRecord& record);
    Status spool();
    Status flush(StreamCoder::Ending ending = StreamCoder::Ending::MoreFollows);
    QString partialPath() const;

    OutputFile m_file;
    QString m_path;
    std::unique_ptr<Encoder> m_encoder;
    TransferReport& m_report;
    std::string m_buffer;
    std::string m_body;
    std::unique_ptr<QTemporaryFile> m_spool;
    bool m_skipsKey = false;
    Caveats m_caveats;
    quint64 m_checksum = 0;
    /// Null unless the name ends in .gz or .zst.
    std::unique_ptr<StreamCoder> m_packer = StreamCoder::packer(packingOfName(m_path));
    qint64 m_plainSize = 0;
};

} // namespace keyscope
