#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QFile>

#include <string>

namespace keyscope {

// The container of all trash files: a header with a version, then checksummed records.
// docs/formats.md has the layout.

constexpr qint64 recordFileHeaderSize = 12;
std::string recordFileHeader();

/// Appends one record to a buffer. The record is complete when this object goes.
class RecordBuilder {
public:
    RecordBuilder(std::string& buffer, quint8 kind);
    RecordBuilder(const RecordBuilder&) = delete;
    RecordBuilder& operator=(const RecordBuilder&) = delete;
    ~RecordBuilder();

    RecordBuilder& number(qint64 value);
    RecordBuilder& bytes(ByteView value);

private:
    std::string& m_buffer;
    size_t m_start;
    quint8 m_kind;
};

/// Reads the fields of a record. Past the end it gives zeros and empty bytes, and ok() turns false.
class FieldCursor {
public:
    explicit FieldCursor(ByteView payload) : m_rest(payload) {}

    qint64 number();
    ByteView bytes();
    bool atEnd() const { return m_rest.empty(); }
    bool ok() const { return m_ok; }

private:
    ByteView m_rest;
    bool m_ok = true;
};

class RecordReader {
public:
    struct Head {
        quint8 kind = 0;
        qint64 offset = 0;
        qint64 size = 0;
        quint32 checksum = 0;

        qint64 end() const;
    };

    Status open(const QString& path);

    /// The record at `offset`. None at the end of the file, or of what a crash left of it.
    Result<std::optional<Head>> headAt(qint64 offset);
    Result<Bytes> payload(const Head& head);
    Error damageAt(qint64 offset) const;

private:
    bool onlyZerosFrom(qint64 offset);

    QFile m_file;
    qint64 m_size = 0;
};

} // namespace keyscope
