#pragma once

#include "engine/features/transfer/import_file.h"
#include <QHash>

namespace keyscope {

/// Puts keys together from rows that each hold one element. One bad row fails its whole key.
class KeyGatherer {
public:
    /// Where the rows of each key stand together, only one key is held at a time.
    KeyGatherer(const RecordSink& sink, bool isGrouped) : m_sink(sink), m_isGrouped(isGrouped) {}

    // Both return false if the sink wants no more.
    /// The name of a list's element is its index, or empty.
    bool add(KeyRecord row, qint64 line);
    bool flush();

private:
    const RecordSink& m_sink;
    bool m_isGrouped;
    std::vector<KeyRecord> m_keys;
    QHash<Bytes, size_t> m_places;
};

} // namespace keyscope
