#pragma once

#include "engine/keyspace/key_measure.h"
#include "engine/keyspace/value_read.h"

namespace keyscope {

/// What the reader does about writes to a key between two of its pages.
enum class Isolation {
    /// Nothing. The caller watches the key, or has renamed it out of its writers' reach.
    Held,
    /// It gives every element that is there throughout, or fails.
    Live,
    /// It gives the value of one moment, or fails.
    Unchanged,
};

/// A key to be read.
struct ReadTarget {
    ListedKey key;
    /// The name that it has now, if that is not its own.
    std::optional<Bytes> temporary;

    Bytes presentName() const { return temporary.value_or(toBytes(key.name)); }
};

/// Reads keys with commands that cannot block the server: small ones together, and others in pieces.
/// Calls may overlap if they go to readers on different links.
class KeyReader {
public:
    enum class Form {
        Pieces,
        /// As DUMP gives it, where the server allows that. It is quicker, but only a server can be sure to
        /// understand it.
        Dumps,
        /// Only the expiry. The record's type is Unknown.
        Expiries,
    };
    enum class Watch {
        No,
        Yes,
        /// The last read is followed by MULTI, which saves the caller a round trip.
        AndBegin,
    };

    /// A key as it was read alone.
    struct Reading {
        ListedKey key;
        /// It was written to meanwhile, so it may hold elements of several moments.
        bool changed = false;
    };

    using Records = std::vector<std::optional<KeyRecord>>;

    /// Expiries are given by `clock`; the default is the server's own.
    KeyReader(const JobLink& link, const Capabilities& capabilities, ServerClock clock = {})
        : m_link(link), m_capabilities(capabilities), m_clock(clock) {}

    const JobLink& link() const { return m_link; }

    /// Whether readTogether() is likely to give this key.
    bool readsTogether(const ListedKey& key, Form form) const;
    /// Reads small keys in one batch. A key that must be read alone gets no record, as when it has grown.
    /// With Watch::Yes, the link watches the keys from before the first read.
    Task<Result<Records>> readTogether(Pacer* pacer, std::vector<ReadTarget> targets, Form form,
                                       Watch watch = Watch::No);
    /// After Watch::AndBegin: whether the server has confirmed the MULTI.
    bool hasBegun() const { return m_hasBegun; }
    /// Reads one key of any size, as it is now. If the error concerns that key, the sink's last record has it
    /// too.
    Task<Result<Reading>> readAlone(ReadTarget target, Isolation isolation, PartSink sink);

private:
    struct Pass;

    bool dumps(const ListedKey& key, Form form) const;
    Command expiryQuestion(const Bytes& name) const;
    /// 0 for a key without an expiry.
    Result<qint64> expiryFrom(const Reply& answer, const Reply& time) const;
    Task<Status> addElementExpiries(const std::vector<ReadTarget>* targets, Records* records, Watch watch);
    /// None if the key changed in a way that calls for another pass.
    Task<Result<std::optional<Reading>>> readOnce(Pass* pass);
    /// Decides whether a pass over a key that was written to, or may have been, can stand.
    static Task<Result<bool>> canStand(const Pass* pass, ValueRead* reading, qint64 lengthNow);

    const JobLink& m_link;
    const Capabilities& m_capabilities;
    ServerClock m_clock;
    bool m_hasBegun = false;
};

} // namespace keyscope
