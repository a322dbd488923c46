#pragma once

#include "engine/base/bytes.h"

#include <optional>
#include <vector>

namespace keyscope {

/// A stretch of the hash table that SCAN walks. Redis and Valkey count their cursors up from the highest bit,
/// so the cursor's bits in reverse are a place in the table, whatever its size. They do not document that.
struct ScanStretch {
    /// Equal stretches that make up the table. Their number is a power of two.
    static std::vector<ScanStretch> split(int count);
    /// Whether a server's INFO names a product and a version on which the stretches have been tested.
    static bool worksOn(const Bytes& serverInfo);

    enum class Step { Onward, Ended, Unexpected };
    /// Moves on to the cursor that the server has answered with. `keys` is the size of the database.
    Step advance(const Bytes& next, qint64 keys);

    /// It stays text: it can be above 2^63, and some servers use more than digits.
    Bytes cursor = "0";
    /// The place where the next stretch begins; 0 for the last. None for a plain scan, which takes any
    /// cursor.
    std::optional<quint64> end;
};

} // namespace keyscope
