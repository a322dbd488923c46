#pragma once

#include "engine/base/bytes.h"

#include <QRandomGenerator>

#include <array>
#include <vector>

namespace keyscope {

/// A set of names in about seven bytes each. It keeps 64-bit hashes, seeded anew each time, so among ten
/// million names two are taken for one in about three runs of a million.
class SeenNames {
public:
    /// False if it was there.
    bool insert(ByteView name);
    bool contains(ByteView name) const;
    void remove(ByteView name);

private:
    using Rest = std::array<quint16, 3>;

    /// The shard, and what is kept in it.
    std::pair<quint16, Rest> hashOf(ByteView name) const;

    std::vector<std::vector<Rest>> m_shards = std::vector<std::vector<Rest>>(1 << 16); // each one sorted
    quint64 m_seed = QRandomGenerator::global()->generate64();
};

} // namespace keyscope
