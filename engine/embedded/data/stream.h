#pragma once

#include "engine/embedded/data/value.h"

#include <deque>
#include <functional>
#include <limits>
#include <map>
#include <set>

namespace keyscope::embedded {

/// For the counters of streams, which a client can set to the largest number. They stay there.
constexpr qint64 oneMore(qint64 count) {
    return count == std::numeric_limits<qint64>::max() ? count : count + 1;
}

struct ConsumerGroup {
    static constexpr qint64 unknown = -1;
    /// The consumer that stands in for none: it has the entries that XNACK has released in a newer server's
    /// files.
    static constexpr ByteView nobody = "(released by XNACK)";

    struct Delivery {
        std::string consumer;
        UnixMillis at = 0;
        qint64 count = 1;
        /// Orders the released entries.
        quint32 release = 0;
    };
    struct Consumer {
        UnixMillis seenAt = 0;
        std::set<StreamId> pending;
    };

    StreamId lastDelivered;
    qint64 entriesRead = unknown;
    quint32 releases = 0;
    std::map<std::string, Consumer, std::less<>> consumers;
    std::map<StreamId, Delivery> pending;

    /// Makes the entry pending for a consumer that exists, and for no other.
    Delivery& assign(StreamId id, ByteView consumer);
    bool acknowledge(StreamId id);
};

class Stream final : public Box {
public:
    static constexpr size_t mostEntriesInNode = 100;
    static constexpr size_t mostBytesInNode = 4096;

    struct Entry {
        StreamId id;
        Blob packed;

        /// Appends name, value, name, value.
        void unpackInto(std::vector<ByteView>& fields) const;
    };
    /// Entries are kept in runs like Redis's, because an approximate trim removes whole runs.
    struct Node {
        std::vector<Entry> entries; // never empty
        StreamId lastAdded;
        size_t added = 0;
        /// The size of Redis's listpack for these entries. That holds ids as distances from the first one,
        /// and
        /// leaves out the names of fields where they are those of the first entry.
        size_t addedBytes = 0;
        StreamId firstAdded;
        size_t firstNamesHash = 0;

        void countBytes(StreamId id, snapshot::Elements fields);
    };
    struct Trim {
        /// Either or neither.
        std::optional<quint64> maxLength;
        std::optional<StreamId> minId;
        bool approximate = false;
        quint64 limit = 0; // 0: none
    };

    StreamId lastId;
    StreamId largestDeletedId;
    qint64 entriesAdded = 0;
    std::map<std::string, ConsumerGroup, std::less<>> groups;
    /// From a newer server's files, to be passed on.
    std::optional<snapshot::StreamProducers> producers;

    ValueType type() const override { return ValueType::Stream; }
    std::unique_ptr<Box> clone() const override { return std::make_unique<Stream>(*this); }
    size_t memory() const override;
    size_t effort() const override;

    size_t size() const { return m_size; }
    const std::deque<Node>& nodes() const { return m_nodes; }
    /// 0-0 for an empty stream.
    StreamId firstId() const { return m_size == 0 ? StreamId() : m_nodes.front().entries.front().id; }
    const Entry* find(StreamId id) const;
    /// At most `count` entries from `low` to `high`, both included; 0 is no limit.
    std::vector<const Entry*> range(StreamId low, StreamId high, size_t count = 0,
                                    bool backwards = false) const;
    ConsumerGroup* group(ByteView name);

    /// The id must be above all others.
    void append(StreamId id, snapshot::Elements fields);
    bool erase(StreamId id);
    /// Returns the number of entries removed.
    size_t trim(const Trim& trim);

    /// Whether an entry at or after `id` was deleted from the middle.
    bool hasGapFrom(StreamId id) const;
    /// How many entries were ever added up to `id`, or ConsumerGroup::unknown.
    qint64 estimateEntriesUpTo(StreamId id) const;
    std::optional<qint64> lagOf(const ConsumerGroup& group) const;

private:
    /// The first node that could hold `id` or a later one.
    size_t nodeFrom(StreamId id) const;
    void eraseEntries(size_t node, size_t first, size_t count);

    std::deque<Node> m_nodes;
    size_t m_size = 0;
    size_t m_entryMemory = 0;
};

} // namespace keyscope::embedded
