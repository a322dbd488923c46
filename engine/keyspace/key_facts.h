#pragma once

#include "engine/base/clock.h"
#include "engine/formats/records/key_list.h"
#include "engine/formats/resp/command.h"
#include "engine/formats/resp/reply.h"
#include "engine/keyspace/types/type_handler.h"

#include <QJsonObject>

namespace keyscope {

struct StandingTtl {
    Millis left{};
    bool expiredSince = false;
};

/// What a server tells about a key without counting that as an access.
struct KeyFacts {
    bool exists = true;
    KeyType type = KeyType::Unknown;
    Bytes typeName;
    bool ttlKnown = false;
    std::optional<Deadline> deadline;
    /// In place of the deadline, for the rows of a keyspace whose clock stands.
    std::optional<StandingTtl> standingTtl;
    std::optional<qint64> bytes;
    std::optional<Millis> idle;
    /// The logarithmic counter of an LFU policy.
    std::optional<int> frequency;
    /// Why a fact that was asked for is missing.
    std::optional<Error> refusal;
};

/// The name is not copied.
ListedKey listedKey(ByteView name, const KeyFacts& facts);

/// Builds the commands that fetch facts, and reads their replies.
struct FactProbe {
    bool ttl = false;
    bool size = false;
    bool idle = false;
    bool frequency = false;
    /// How many elements the size is estimated from. 0 leaves it at the server's five.
    int samples = 0;
    /// Of a batch, only every nth key is asked for its idle time.
    int idleEvery = 1;

    int commandsPerKey() const { return 1 + int{ttl} + int{size} + int{idle} + int{frequency}; }
    void ask(Pipeline& pipeline, const Bytes& key) const;
    Pipeline ask(const std::vector<Bytes>& keys) const;
    /// The facts of the key that was asked about at `index`.
    KeyFacts read(const Replies& replies, size_t index, Deadline now = nowMillis()) const;
};

/// Conditions on facts. The default one has none.
struct FactFilter {
    enum class Ttl { Ignore, None, Any, Within };

    Bytes type;
    Ttl ttl = Ttl::Ignore;
    Millis within{};
    std::optional<qint64> largerThan;
    std::optional<Millis> idleFor;
    /// Only keys that expire within a second of this.
    std::optional<Deadline> expiresAround;

    bool isEmpty() const {
        return type.isEmpty() && ttl == Ttl::Ignore && !largerThan && !idleFor && !expiresAround;
    }
    /// ", type hash, no TTL", or nothing.
    QString describe() const;
    /// `probe` plus whatever this filter needs.
    FactProbe extend(FactProbe probe = {}) const;
    /// An error if the server withheld a fact that the answer depends on.
    Result<bool> admits(const KeyFacts& facts) const;

    QJsonObject toJson() const;
    static FactFilter fromJson(const QJsonObject& json);

    bool operator==(const FactFilter&) const = default;
};

} // namespace keyscope
