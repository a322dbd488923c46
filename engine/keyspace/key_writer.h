#pragma once

#include "engine/base/async_mutex.h"
#include "engine/base/in_flight.h"
#include "engine/formats/records/caveats.h"
#include "engine/keyspace/key_remover.h"

#include <QSet>

namespace keyscope {

/// Writes records into a database, paced. A key arrives whole or not at all, and a key in the way goes only
/// in the step that puts its successor there. Batches of small keys overlap, and the parts of several big
/// ones may come in turns.
class KeyWriter {
public:
    struct Options {
        /// Only says what would happen, and changes nothing.
        bool preview = false;
        /// Keys whose expiry has passed are written without one. Without this they are skipped.
        bool revives = false;
        TimeBase timeBase = TimeBase::Server;
        /// Opens the operation that takes the keys in the way, when the first one is met. Without this they
        /// stay.
        std::function<Task<Result<TrashWriter::Ptr>>()> openTrash;
        /// Keys that match one of these stay in any case.
        QList<Bytes> protectedPatterns;
        /// For work that can be run again: its temporary names are then the same, and it clears them first.
        QString runId;
    };

    /// Hears once of each key that was reached. The record is its first one, perhaps without the value.
    using Sink = std::function<void(const KeyRecord& key, const KeyOutcome& outcome)>;

    KeyWriter(JobLink::Setup setup, Options options, Sink sink)
        : m_setup(std::move(setup)), m_options(std::move(options)), m_sink(std::move(sink)) {}

    /// It may return before the records are written. After an error, only finish() may be called.
    Task<Status> write(RecordBatch records);
    Task<Status> writePart(KeyRecord record);
    /// Gives a key of this database another name in its slot.
    Task<Status> rename(Bytes from, Bytes to);
    /// Must be awaited whatever came before. Writes the rest, and discards the keys whose last part has not
    /// come.
    Task<Status> finish();

    /// Null unless a key was in the way. The caller finishes it.
    const TrashWriter::Ptr& trash() const { return m_trash; }
    QStringList notes() const { return (m_remover ? m_remover->notes : QStringList()) + m_caveats.notes(); }

private:
    Task<Status> open();
    /// Returns false if the key has a problem or has expired, which the sink has then heard.
    bool admit(KeyRecord& record);
    void gather(NewKey key);
    void tell(const NewKey& key);

    /// Gives the job's brakes their chance before the server grows.
    Task<> announce(std::map<int, qint64> memory);
    Task<Status> sendBatch();
    /// Waits until no more than `left` batches are in flight.
    Task<Status> awaitBatches(size_t left);
    Task<Status> runBatch(std::vector<NewKey> keys, Pipeline commands, qint64 units);
    /// Takes the reply to a key's first command.
    void noteFirstReply(NewKey& key, const Reply& reply) const;

    /// Turns the outcome Taken into `blocked`, if the key in the way may be replaced.
    void noteBlocked(NewKey& key) const;

    Task<Status> beginParts(NewKey key);
    Task<Status> addPart(KeyRecord part);

    // In key_writer_placing.cpp.
    /// Opens the link for staging, and learns what the server can do, unless that has been done.
    Task<Status> prepareStaging(Bytes exampleKey);
    /// Takes keys the rest of the way, and tells of them. Callers take turns.
    Task<Status> complete(NewKeys keys);
    /// For keys of distinct names.
    Task<Status> place(NewKeys keys);
    Task<Status> replace(NewKeys keys);
    Task<> discard(NewKeys keys);

    JobLink::Setup m_setup;
    Options m_options;
    Sink m_sink;
    WriteContext m_context;
    Caveats m_caveats;
    /// The last one written.
    std::optional<Bytes> m_hyperLogLog;
    std::optional<JobLink> m_link;
    Pacer m_pacer{m_setup.pace};
    /// The first failure that ends the work.
    Status m_status = Done{};

    std::vector<NewKey> m_gathered;
    Pipeline m_commands;
    qint64 m_units = 0;
    std::map<int, qint64> m_gatheredMemory; // by node
    InFlight m_inFlight;
    /// Those of the keys under way that their first command does not write. A later record must not overtake
    /// them.
    QSet<Bytes> m_lateNames;
    std::map<Bytes, NewKey> m_inParts;

    AsyncMutex m_stagingTurn;
    std::optional<JobLink> m_stagingLink;
    Pacer m_stagingPacer = makeStagingPacer(m_setup.pace);
    TrashWriter::Ptr m_trash;
    std::optional<KeyRemover> m_remover;
};

} // namespace keyscope
