#pragma once

#include "engine/base/in_flight.h"
#include "engine/keyspace/backup.h"
#include "engine/keyspace/fit_check.h"
#include "engine/keyspace/guarded_commit.h"
#include "engine/keyspace/staging.h"

#include <deque>

namespace keyscope {

/// A key that is to go.
struct Removal {
    const ListedKey* key = nullptr;
    /// Takes its name in the step that removes it. If that cannot be done, the key stays.
    NewKey* successor = nullptr;
};

/// Removes keys, or elements of them. With a trash, a key goes only in the state that its synced copy has:
/// either it is watched from before the copy to the removal, or it is first renamed out of its writers'
/// reach. Calls must not overlap.
class KeyRemover {
public:
    struct Options {
        /// Whether to empty a key piece by piece though the server could free it at once.
        std::function<bool(const ListedKey&)> drains;
        /// Renames a key that never stops changing out of its writers' reach. Without this it stays.
        bool detachesBusy = false;
        /// If it is set, a key goes only while it passes this.
        FitCheck* fitCheck = nullptr;
        /// For a move. Each key is then renamed first, and goes only once this has used its copy.
        std::function<Task<Status>()> beforeRemoval;
    };

    /// Hears once of each key that was reached. For a key with a successor, Replaced says that both steps
    /// were made. A successor whose way of writing is refused gets no call and no outcome.
    using Sink = std::function<void(const Removal& removal, const KeyOutcome& outcome)>;

    /// `trash` is null for no backup, which allows no successors.
    KeyRemover(JobLink::Setup setup, Capabilities capabilities, TrashWriter* trash, Options options,
               Sink sink)
        : m_setup(std::move(setup)), m_capabilities(std::move(capabilities)), m_trash(trash),
          m_options(std::move(options)), m_sink(std::move(sink)) {}

    /// However it ends, keys under temporary names get their own back if the server answers and those are
    /// free.
    Task<Status> remove(std::deque<Removal> removals);
    /// Cuts a key down to `keep` elements, a piece at a time. The backup is the whole earlier value.
    Task<Status> trim(const ListedKey* key, qint64 keep, Cut::End cutFrom);

    /// What the user should know besides the outcomes.
    QStringList notes;

private:
    /// A key whose copy is in the trash.
    struct Saved {
        Removal removal;
        qint64 copy = 0;
        /// As it was then, if it was read in pieces.
        std::optional<ListedKey> readAlone;
    };
    using Batch = std::vector<Removal>;

    /// Opens the link if it has not been.
    Task<Result<const JobLink*>> linkOf(size_t lane);
    bool drains(const ListedKey& key) const;
    bool mustDetach() const {
        return !m_capabilities.transactions || m_capabilities.outOfMemory || m_options.beforeRemoval;
    }
    bool checksFit() const { return m_options.fitCheck && m_options.fitCheck->isNeeded(); }
    /// Whether batches go in transactions that any write to their keys breaks.
    bool watches() const { return (m_trash || checksFit()) && !mustDetach(); }
    /// Tells of the keys that no longer fit, and drops them. Those that are detached are found there.
    Task<Status> dropUnfit(const JobLink* link, Batch* batch, KeyReader::Watch watch);
    /// An error if the work cannot go on.
    Status tell(const Removal& removal, const KeyOutcome& outcome);
    /// Tells what the reply to a key's UNLINK says, and settles its copy.
    Status tellDeleted(const Saved& saved, const Reply& reply);
    void writeMarks();

    /// Small keys, in batches. Several lanes keep the server busy while the disk syncs.
    Task<Status> runLane(size_t lane);
    Batch takeBatch(const Pacer& pacer, qint64& units);
    Task<Status> removeUnsaved(const JobLink* link, Pacer* pacer, qint64 units, Batch batch);

    // In key_remover_watched.cpp.
    Task<Status> saveWatched(KeyReader* reader, Batch batch, std::vector<Saved>* saved);
    /// Ends once the batch's transaction has left, so that the next reads follow it in the same round trip.
    Task<Status> removeWatched(const JobLink* link, Batch batch, InFlight* commits);
    /// Checks the successors, syncs the trash, and opens the transaction.
    Task<Status> begin(const JobLink* link, std::vector<Saved> saved, bool hasBegun);
    Task<Status> commitBatch(const JobLink* link, std::vector<Saved> saved);
    /// After begin(), removes keys that the link watches. Returns those that are to be tried again.
    Task<Result<Batch>> commit(const JobLink* link, std::vector<Saved> saved);
    /// The same by one command, which costs the server less, but cannot say which key it refuses.
    Task<Result<Batch>> commitAtOnce(const JobLink* link, std::vector<Saved> saved);
    Status tellExecuted(const Saved& saved, std::span<const Reply> replies);

    // In key_remover_alone.cpp.
    /// Big keys, streams and whatever a batch could not deal with.
    Task<Status> removeAlone(const JobLink* link, Removal removal);
    /// Returns false if the key changed meanwhile.
    Task<Result<bool>> tryWatched(const JobLink* link, Removal removal);
    /// Stages the successors, so that they are known to fit. Drops the keys of those that do not.
    Task<Status> stageSuccessors(const JobLink* link, Batch* batch);

    // In key_remover_detached.cpp.
    /// Small keys with side state, far from the server.
    Task<Status> removeSideBySide(const JobLink* link, Batch removals);
    /// Without a pacer the batch is one key, which is read in pieces.
    Task<Status> removeDetached(const JobLink* link, Pacer* pacer, Batch batch);
    /// Renames keys to their temporary names, and drops those that did not move.
    Task<Status> detach(const JobLink* link, Batch* batch);
    Task<Status> saveDetached(const JobLink* link, Pacer* pacer, Batch batch, std::vector<Saved>* saved);
    /// Does what must come between the copy and the removal. Drops the keys that are to stay after all.
    Task<Status> handOver(const JobLink* link, std::vector<Saved>* saved);
    Task<Status> deleteDetached(const JobLink* link, std::vector<Saved> saved);
    Task<> recoverOnNewLink();
    Bytes temporary(const Removal& removal) const {
        return temporaryName(removal.key->name, m_trash->entry().id);
    }

    JobLink::Setup m_setup;
    Capabilities m_capabilities;
    TrashWriter* m_trash;
    Options m_options;
    Sink m_sink;
    std::map<size_t, JobLink> m_links; // by lane
    Pacer m_pacer{m_setup.pace, 3};    // of all lanes
    Pacer m_stagingPacer = makeStagingPacer(m_setup.pace);
    std::deque<Removal> m_pending;
    std::vector<Removal> m_alone;
    size_t m_mostWatched = 0;
    size_t m_batchLimit = 64; // grows while batches get through, and shrinks when writers break them
    std::vector<qint64> m_applied;
    std::vector<qint64> m_kept;
    bool m_removesAtOnce = true; // cleared when such a command is refused
    bool m_halted = false;
    bool m_hasDetached = false;
};

} // namespace keyscope
