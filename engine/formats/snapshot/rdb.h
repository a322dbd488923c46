#pragma once

#include "engine/base/stream_id.h"
#include "engine/formats/snapshot/blobs.h"

namespace keyscope::snapshot {

// What the reader and the writer of RDB data have in common.

constexpr int redis70Version = 10;
/// The first in which hash fields can expire.
constexpr int redis74Version = 12;
constexpr int newestRedisVersion = 14;
constexpr int valkeyVersion = 80;

/// Opaque: a module's value or a Redis 8.8 array, of which only the type's name and the bytes are known.
enum class ValueType : quint8 { String, List, Set, SortedSet, Hash, Stream, Opaque };

/// The byte that begins a record: a value's layout, or an opcode.
enum class Code : quint8 {
    String = 0,
    List = 1,
    Set = 2,
    SortedSetText = 3,
    Hash = 4,
    SortedSet = 5,
    ModuleUntagged = 6,
    Module = 7,
    HashZipmap = 9,
    ListZiplist = 10,
    SetIntset = 11,
    SortedSetZiplist = 12,
    HashZiplist = 13,
    ListQuicklist = 14,
    Stream1 = 15,
    HashListpack = 16,
    SortedSetListpack = 17,
    ListQuicklist2 = 18,
    Stream2 = 19,
    SetListpack = 20,
    Stream3 = 21,
    HashExpiringEarly = 22, // Valkey has a layout of its own under this number
    HashListpackExpiringEarly = 23,
    HashExpiring = 24,
    HashListpackExpiring = 25,
    Stream4 = 26,
    Stream5 = 27,
    Array = 28,
    EnterpriseHint = 107,
    KeyMetaOrSlotImport = 243,
    SlotInfo = 244,
    Function = 245,
    FunctionEarly = 246,
    ModuleAux = 247,
    Idle = 248,
    Frequency = 249,
    Aux = 250,
    ResizeDatabase = 251,
    ExpiryMillis = 252,
    ExpirySeconds = 253,
    SelectDatabase = 254,
    End = 255,
};

struct KeyHeader {
    quint64 database = 0;
    ByteView name;
    /// Unix milliseconds.
    std::optional<qint64> expiresAt;
    std::optional<quint64> idleSeconds;
    std::optional<quint8> frequency;
};

struct StreamEntry {
    StreamId id;
    Elements fields; // name, value, name, value
};

struct StreamState {
    quint64 length = 0;
    StreamId lastId;
    StreamId firstId;
    StreamId largestDeletedId;
    quint64 entriesAdded = 0;
};

struct StreamGroup {
    struct Pending {
        StreamId id;
        qint64 deliveredAt = 0;
        quint64 deliveries = 0;
    };
    struct Consumer {
        std::string name;
        qint64 seenAt = 0;
        std::vector<StreamId> pending;
    };

    std::string name;
    StreamId lastDelivered;
    /// -1 is "unknown". Files from before Redis 7.0 have none.
    std::optional<qint64> entriesRead;
    std::vector<Pending> pending;
    std::vector<Consumer> consumers;
    /// The pending entries that XNACK has released, in the order of that.
    std::vector<StreamId> released;
};

/// What a stream of Redis 8.6 or later keeps for idempotent producers.
struct StreamProducers {
    struct Remembered {
        std::string producer;
        std::string givenId;
        StreamId entry;
    };

    /// Of both settings, unless the server is told otherwise.
    static constexpr quint64 usual = 100;

    quint64 seconds = usual;
    quint64 mostIds = usual;
    std::vector<Remembered> remembered;
};

} // namespace keyscope::snapshot
