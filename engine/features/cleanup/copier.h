#pragma once

#include "engine/features/cleanup/piece_stream.h"
#include "engine/keyspace/capabilities.h"
#include "engine/storage/trash/trash_writer.h"

namespace keyscope {

/// Whether an error is about one key, so that the link and the job can go on.
bool concernsOneKey(const Error& error);

/// The server's clock in Unix milliseconds, from a reply to TIME. This computer's if that was refused.
qint64 serverTime(const Reply& time);

/// Copies keys from a server with plain read commands, none of which can block it.
/// Copies that go to the trash are not synced.
class Copier {
public:
    struct Target {
        ListedKey key;
        /// The name that the key has now.
        Bytes readFrom;
    };

    struct Outcome {
        enum class Kind { Copied, Gone, NeedsPieces, Refused };
        Kind kind = Kind::NeedsPieces;
        qint64 id = 0;
        qint64 expiresAt = 0;
        Error refusal;
    };

    Copier(const JobLink& link, const Capabilities& capabilities, CopySink& sink)
        : m_link(link), m_capabilities(capabilities), m_sink(sink) {}

    /// Copies small keys together. One that has grown or changed its type comes back as NeedsPieces.
    /// With `watch`, the keys are watched from before the first read.
    Task<Result<std::vector<Outcome>>> copyBatch(Pacer* pacer, qint64 units, std::vector<Target> targets,
                                                 bool watch);
    /// The same for the expiries alone.
    Task<Result<std::vector<Outcome>>> copyExpiries(Pacer* pacer, std::vector<Target> targets);
    /// Copies one key of any size. The target must come from lookUp().
    Task<Result<Outcome>> copyInPieces(Target target);

    Command expiryCommand(const Bytes& name) const {
        return Command(m_capabilities.absoluteExpiry ? "PEXPIRETIME" : "PTTL", name);
    }
    /// Copied means only that the key is there.
    Outcome readExpiry(const Reply& expiry, const Reply& time) const;

private:
    Task<Status> fetchFieldExpiries(std::vector<std::pair<Bytes, std::vector<Piece>*>> hashes);
    Task<Result<qint64>> copyValue(Target target);

    const JobLink& m_link;
    const Capabilities& m_capabilities;
    CopySink& m_sink;
};

/// The part of copyInPieces() for streams, with their groups. Returns the number of entries.
Task<Result<qint64>> copyStream(const JobLink* link, Copier::Target target, CopySink* sink);

} // namespace keyscope
