#pragma once

#include "engine/features/cleanup/watched_copy.h"

namespace keyscope {

/// Deletes the operation's keys. With a backup, a key goes only if it is as its synced copy has it:
/// either it is watched from before the copy to the deletion, or it is first renamed out of reach.
class Deletion {
public:
    explicit Deletion(Operation& operation) : m_op(operation) {}

    Task<Status> run();

private:
    /// Small keys, in batches. Several lanes keep the server busy while the disk syncs.
    Task<Status> runLane();
    Task<Status> deleteUnsaved(const JobLink* link, Pacer* pacer, qint64 units, std::vector<size_t> batch);
    Task<Status> deleteWatched(const JobLink* link, Pacer* pacer, qint64 units, std::vector<size_t> batch);
    Task<Status> deleteDetached(const JobLink* link, Pacer* pacer, qint64 units, std::vector<size_t> batch);

    /// Big keys, streams and whatever a batch could not deal with.
    Task<Status> deleteAlone(const JobLink* link, size_t index);
    /// False if the key changed meanwhile.
    Task<Result<bool>> tryWatched(const JobLink* link, ByteView name);
    Task<Status> deleteOneDetached(const JobLink* link, ListedKey key);
    Task<Status> drainUnsaved(const JobLink* link, ListedKey key);

    /// Renames keys to their temporary names. Reports those that did not move, and returns the others.
    Task<Result<std::vector<size_t>>> detach(const JobLink* link, std::vector<ByteView> names);
    Task<Status> reattach(const JobLink* link, const std::vector<ByteView>& names);
    Bytes temporary(ByteView name) const { return temporaryName(name, m_op.trash->entry().id); }

    /// Counts the reply to a key's UNLINK, and settles its copy.
    Status account(ByteView name, const Reply& reply, std::optional<qint64> copy = std::nullopt);

    void writeMarks();
    bool mustDetach() const { return !m_op.capabilities.transactions || m_op.capabilities.outOfMemory; }

    Operation& m_op;
    std::vector<size_t> m_alone;

    size_t m_batchLimit = 64; // grows while batches get through, and shrinks when writers break them
    std::vector<qint64> m_applied;
    std::vector<qint64> m_kept;
    bool m_halted = false;
};

} // namespace keyscope
