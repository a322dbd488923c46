#pragma once

#include "engine/features/transfer/file_format.h"
#include "engine/formats/records/key_record.h"

namespace keyscope {

/// Turns records into the bytes of a file.
class Encoder {
public:
    virtual ~Encoder() = default;

    virtual std::string beginFile() { return {}; }
    /// Appends a record. An error leaves its whole key out.
    virtual Status add(KeyRecord& part, std::string& body) = 0;
    /// After a key's last record: what goes before all that add() has made of it.
    virtual void prependTo(const KeyRecord& /*last*/, std::string& /*file*/) {}
    /// Given the CRC-64 of all before.
    virtual std::string endFile(quint64 /*checksum*/) { return {}; }
    /// What the format could not hold.
    virtual QStringList notes() const { return {}; }
};

/// `database` is the number that an RDB file gives its keys. `now` is what the TTLs of a table count from.
std::unique_ptr<Encoder> makeEncoder(FileFormat format, int database, qint64 now);

} // namespace keyscope
