#pragma once

#include "engine/features/browse/browse_state.h"
#include "engine/formats/records/key_list.h"

namespace keyscope {

/// The sizes and expiries of a folder's shown keys at one time. Keys that go are taken out of it;
/// writes do not change it.
class Measurement : public RowSource {
public:
    enum class Ranking { None, BySize, ByTtl };

    /// The empty prefix measures all that is shown.
    static Task<Result<std::shared_ptr<Measurement>>> take(BrowseState* state, JobPtr job, Bytes folder);

    Measurement(KeyOrder order, Bytes folder) : m_order(std::move(order)), m_folder(std::move(folder)) {}

    const Bytes& folder() const { return m_folder; }
    qint64 keyCount() const { return m_keyCount; }
    /// None for a folder that was not measured whole.
    std::optional<qint64> bytesIn(ByteView folder) const;
    void remove(ByteView name);

    /// Starts over on the rows: the keys as a flat list, largest first or soonest to expire first.
    void setRanking(Ranking ranking);
    Ranking ranking() const { return m_ranking; }
    /// True when all keys are among the rows.
    bool rankMore(Instant until);

    qint64 rowCount() const override { return m_ranked.rowCount(); }
    RowId idAt(qint64 row) const override;
    Row rowAt(qint64 row) const override;
    Place locate(const RowId& id) const override;

private:
    static constexpr size_t blockSize = 1024;

    void add(ByteView name, const KeyFacts& facts);
    std::optional<size_t> indexOf(ByteView name) const;
    qint64 bytesBefore(size_t index) const;
    std::string rankedName(const ListedKey& key) const;

    KeyOrder m_order;
    Bytes m_folder;
    KeyList m_keys; // in tree order
    std::vector<bool> m_gone;
    std::vector<qint64> m_blockBytes;
    qint64 m_keyCount = 0;

    Ranking m_ranking = Ranking::None;
    KeyTree m_ranked; // of names with their rank in front, which its natural order sorts by
    size_t m_nextToRank = 0;
};

} // namespace keyscope
