#pragma once

#include "engine/base/task_scope.h"
#include "engine/formats/records/caveats.h"
#include "engine/storage/trash/records.h"
#include "engine/storage/trash/trash_reader.h"
#include "engine/storage/trash/trash_store.h"

#include <set>

namespace keyscope {

/// Appends to one operation of the trash, which it holds locked. Engine thread; the disk is written
/// on a pool thread. After a failed write, every later one fails too.
class TrashWriter {
public:
    using Ptr = std::shared_ptr<TrashWriter>;

    static Task<Result<Ptr>> create(TaskScope* scope, TrashStore store, TrashEntry entry,
                                    std::vector<ByteView> planned);
    /// Opens an earlier operation and marks it with `state`.
    static Task<Result<Ptr>> reopen(TaskScope* scope, TrashStore store, QString id, TrashEntry::State state);

    TrashWriter(TaskScope& scope, TrashStore store, TrashEntry entry, TrashStore::Lock lock)
        : m_scope(scope), m_store(std::move(store)), m_entry(std::move(entry)), m_lock(std::move(lock)) {}

    /// As it was found or created.
    const TrashEntry& entry() const { return m_entry; }
    /// What a reopened operation held.
    const TrashContentsPtr& earlier() const { return m_earlier; }

    /// Adds a record to the copy of its key, and returns the copy's id. Nothing else may be added between the
    /// parts of one key. A record with a problem gives the copy up.
    qint64 add(const KeyRecord& record);
    /// For an operation that sets expiries: asked at the end of each copy for the moment that its key is to
    /// get. 0 for one that is not known beforehand.
    std::function<qint64(qint64 copy)> expiryToGive;
    void markApplied(const std::vector<qint64>& copies);
    void markKept(const std::vector<qint64>& copies);
    void noteDetached(const Bytes& temporary, const Bytes& name);
    /// The key under this name is being emptied, so it must never get its name back. Its copy must be marked
    /// as applied, and that synced, which is how a later reader knows.
    void noteDraining(const Bytes& temporary, KeyType type);
    /// For keys that the file takes for settled, and that were found under their temporary names after all.
    void adoptDetached(const DetachedKeys& keys) { m_detached.insert(keys.begin(), keys.end()); }
    void noteSettled(const Bytes& temporary);
    void noteCreated(const Bytes& name);
    /// An operation has one edit: a second call corrects the first.
    void noteEdit(const Edit& edit);
    const DetachedKeys& detachedKeys() const { return m_detached; }
    /// Marks a reopened operation as carried on just now, so that the trash's limits count from here.
    void noteResumed() { m_entry.resumed = QDateTime::currentDateTimeUtc(); }
    /// See TrashStore::noteReading().
    Task<Status> noteReading(std::vector<ByteView> names);
    /// Keeps the operation even if it ends with no copy in it.
    void keep() { m_kept = true; }

    /// Keeps memory flat: writes out what has piled up, if much has.
    Task<Status> spill();
    /// Ends when all that was added is on the disk itself.
    Task<Status> sync();
    /// Saves the entry and lets go of it. False if it held nothing and was discarded.
    Task<bool> finish(TrashEntry::State state);
    /// Discards a new operation whatever copies it holds, unless it has left keys under temporary names.
    Task<> abandon();

    /// What the copies that were added lack.
    Caveats caveats;

private:
    Status openFile(qint64 validSize);
    Task<Status> write(bool durable);
    void mark(RecordKind kind, const std::vector<qint64>& copies);
    qint64 position() const { return m_bufferStart + std::ssize(m_buffer); }

    TaskScope& m_scope;
    TrashStore m_store;
    TrashEntry m_entry;
    TrashStore::Lock m_lock;
    TrashContentsPtr m_earlier;
    QFile m_file;

    std::string m_buffer;
    qint64 m_bufferStart = 0;
    qint64 m_syncedUpTo = 0;
    bool m_writing = false;
    std::vector<Completion<bool>> m_waiting;
    std::optional<Error> m_failure;

    qint64 m_keys = 0; // whole copies and created keys, less those kept
    bool m_hasEdit = false;
    bool m_kept = false;
    bool m_hasNewCopies = false;
    DetachedKeys m_detached;
    qint64 m_openCopy = 0;
    qint64 m_openLength = 0;
};

} // namespace keyscope
