#pragma once

#include "engine/base/task_scope.h"
#include "engine/storage/trash/copy_sink.h"
#include "engine/storage/trash/records.h"
#include "engine/storage/trash/trash_reader.h"
#include "engine/storage/trash/trash_store.h"

#include <set>

namespace keyscope {

/// Appends to one operation of the trash, which it holds locked. Engine thread; the disk is written
/// on a pool thread. After a failed write, every later one fails too.
class TrashWriter : public CopySink {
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

    qint64 beginCopy(const CopyHeader& header) override;
    void add(const Piece& piece) override { encode(m_buffer, piece); }
    void endCopy(qint64 length) override;
    void markApplied(const std::vector<qint64>& copies);
    void markKept(const std::vector<qint64>& copies);
    void noteDetached(const Bytes& temporary, const Bytes& name);
    void noteSettled(const Bytes& temporary);
    void noteCreated(const Bytes& name);
    /// An operation has one edit: a second call corrects the first.
    void noteEdit(const Edit& edit);
    bool hasDetachedKeys() const { return !m_detached.empty(); }

    Task<Status> spill() override;
    /// Ends when all that was added is on the disk itself.
    Task<Status> sync();
    /// Saves the entry and lets go of it. False if it held nothing and was discarded.
    Task<bool> finish(TrashEntry::State state);
    /// Discards a new operation that changed nothing, whatever it holds.
    Task<> abandon();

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
    std::set<Bytes> m_detached;
};

} // namespace keyscope
