#include "engine/storage/trash/trash_writer.h"

#include "engine/base/off_thread.h"
#include "engine/base/platform.h"

namespace keyscope {

Task<Result<TrashWriter::Ptr>> TrashWriter::create(TaskScope* scope, TrashStore store, TrashEntry entry,
                                                   std::vector<ByteView> planned) {
    const auto makeFolder = [&] { return store.create(entry, planned); };
    auto lock = co_await offThread(scope, makeFolder);
    if (!lock)
        co_return lock.error();
    auto writer = std::make_shared<TrashWriter>(*scope, store, entry, std::move(*lock));
    if (const Status opened = writer->openFile(recordFileHeaderSize); !opened)
        co_return opened.error();
    co_return writer;
}

Task<Result<TrashWriter::Ptr>> TrashWriter::reopen(TaskScope* scope, TrashStore store, QString id,
                                                   TrashEntry::State state) {
    TrashEntry entry;
    TrashContentsPtr contents;
    const auto takeOver = [&]() -> Result<TrashStore::Lock> {
        const auto found = store.find(id);
        auto held = found ? store.lock(id) : found.error();
        const auto read = held ? readContents(store.dataPath(id)) : held.error();
        if (!read)
            return read.error();
        entry = *found;
        contents = *read;
        TrashEntry marked = entry;
        marked.state = state;
        if (entry.state != TrashEntry::State::Damaged)
            std::ignore = store.save(marked); // an undo must work on a full disk too
        return held;
    };
    auto lock = co_await offThread(scope, takeOver);
    if (!lock)
        co_return lock.error();

    auto writer = std::make_shared<TrashWriter>(*scope, store, entry, std::move(*lock));
    writer->m_earlier = contents;
    writer->m_keys = std::ssize(contents->copies) + std::ssize(contents->created) + (contents->edit ? 1 : 0);
    writer->m_detached = contents->detached;
    writer->m_kept = true;
    // A damaged file is left as it is, for whatever can still be saved from it.
    if (const Status opened = contents->damage ? *contents->damage : writer->openFile(contents->validSize);
        !opened)
        writer->m_failure = opened.error();
    co_return writer;
}

Status TrashWriter::openFile(qint64 validSize) {
    m_file.setFileName(m_store.dataPath(m_entry.id));
    m_bufferStart = m_syncedUpTo = validSize;
    if (!m_file.open(QIODevice::ReadWrite | QIODevice::Unbuffered | QIODevice::ExistingOnly) ||
        !m_file.resize(validSize) || !m_file.seek(validSize))
        return writeError(m_file.fileName(), m_file.errorString());
    return Done{};
}

qint64 TrashWriter::add(const KeyRecord& record) {
    if (record.problem)
        return m_openCopy;
    caveats.add(view(record.name), record.caveats);
    if (record.first) {
        m_openCopy = position();
        m_openLength = 0;
        encode(m_buffer, CopyHeader{record.name, record.type, record.expiresAt, record.bytes});
    }
    for (const Piece& piece : record.pieces) {
        encode(m_buffer, piece);
        if (piece.kind == Piece::Elements)
            m_openLength += piece.content.bytes.size() + std::ssize(piece.content.elements);
        else if (piece.kind == Piece::DeletedEntries)
            m_openLength -= std::ssize(piece.content.elements);
    }
    if (record.last) {
        RecordBuilder end(m_buffer, EndRecord);
        end.number(m_openLength);
        if (expiryToGive)
            end.number(expiryToGive(m_openCopy));
        m_hasNewCopies = true;
        ++m_keys;
    }
    return m_openCopy;
}

void TrashWriter::mark(RecordKind kind, const std::vector<qint64>& copies) {
    if (copies.empty())
        return;
    RecordBuilder record(m_buffer, kind);
    for (const qint64 id : copies)
        record.number(id);
}

void TrashWriter::markApplied(const std::vector<qint64>& copies) {
    mark(AppliedRecord, copies);
}

void TrashWriter::markKept(const std::vector<qint64>& copies) {
    mark(KeptRecord, copies);
    m_keys -= std::ssize(copies);
}

void TrashWriter::noteDetached(const Bytes& temporary, const Bytes& name) {
    RecordBuilder(m_buffer, DetachedRecord).bytes(view(temporary)).bytes(view(name));
    m_detached[temporary] = {name};
}

void TrashWriter::noteDraining(const Bytes& temporary, KeyType type) {
    Q_ASSERT(m_detached.contains(temporary));
    m_detached[temporary].saved = type;
}

void TrashWriter::noteSettled(const Bytes& temporary) {
    RecordBuilder(m_buffer, SettledRecord).bytes(view(temporary));
    m_detached.erase(temporary);
}

void TrashWriter::noteCreated(const Bytes& name) {
    RecordBuilder(m_buffer, CreatedRecord).bytes(view(name));
    ++m_keys;
}

void TrashWriter::noteEdit(const Edit& edit) {
    encode(m_buffer, edit);
    m_keys += std::exchange(m_hasEdit, true) ? 0 : 1;
}

Task<Status> TrashWriter::noteReading(std::vector<ByteView> names) {
    const auto append = [&] { return m_store.noteReading(m_entry.id, names); };
    auto status = co_await offThread(&m_scope, append);
    co_return status;
}

Task<> TrashWriter::abandon() {
    m_keys = 0;
    m_kept = false;
    if (m_detached.empty())
        m_buffer.clear();
    co_await finish(TrashEntry::State::Cancelled);
}

Task<Status> TrashWriter::spill() {
    if (m_buffer.size() < (1 << 20))
        co_return Done{};
    auto status = co_await write(false);
    co_return status;
}

Task<Status> TrashWriter::sync() {
    return write(true);
}

Task<Status> TrashWriter::write(bool durable) {
    // Callers that arrive during a write share the next one.
    const qint64 needed = position();
    while (m_writing && m_syncedUpTo < needed) {
        Completion<bool> turn;
        m_waiting.push_back(turn);
        co_await turn;
    }
    if (m_failure)
        co_return Error(*m_failure);
    if (m_syncedUpTo >= needed)
        co_return Done{};

    m_writing = true;
    m_bufferStart = position();
    const qint64 end = m_bufferStart;
    const std::string bytes = std::exchange(m_buffer, {});
    const auto writeOut = [&]() -> Status {
        if (Status written = writeAll(m_file, bytes, m_file.fileName()); !written)
            return written;
        return durable ? syncFile(m_file) : Done{};
    };
    auto status = co_await offThread(&m_scope, writeOut);
    m_writing = false;
    if (!status)
        m_failure = status.error();
    else if (durable)
        m_syncedUpTo = end;
    for (const auto& turn : std::exchange(m_waiting, {}))
        turn.complete(true);
    co_return status;
}

Task<bool> TrashWriter::finish(TrashEntry::State state) {
    // Without the last marks, their copies count as "may have been changed", which is safe.
    std::ignore = co_await sync();
    m_file.close();
    const bool holdsKeys = m_keys > 0 || !m_detached.empty() || m_kept;
    TrashEntry entry = m_entry;
    entry.keys = m_keys;
    if (m_hasNewCopies || !m_earlier)
        entry.ended = QDateTime::currentDateTimeUtc();
    entry.state = m_detached.empty() ? state : TrashEntry::State::Interrupted;
    const auto close = [&] {
        if (!holdsKeys)
            m_store.discard(entry.id, std::move(m_lock));
        else if (m_entry.state != TrashEntry::State::Damaged)
            std::ignore = m_store.save(entry); // if that fails, it reads as interrupted
        m_lock.reset();
        return holdsKeys;
    };
    const bool kept = co_await offThread(&m_scope, close);
    co_return kept;
}

} // namespace keyscope
