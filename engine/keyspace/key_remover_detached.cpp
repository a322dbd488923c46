// The part of KeyRemover that renames keys out of their writers' reach before it copies them. The trash
// knows each temporary name before the server does, so recovery.h can always put things right.

#include "engine/keyspace/key_remover.h"

#include "engine/base/event_log.h"
#include "engine/keyspace/drain.h"
#include "engine/keyspace/recovery.h"

namespace keyscope {
namespace {

/// The most keys with side state, such as streams, that are out of their writers' reach at a time.
constexpr size_t mostSideBySide = 32;

Task<Status> keepIfWhole(std::optional<KeyRecord>* record, KeyRecord part) {
    if (!part.isWhole())
        co_return Error{ErrorKind::Unsupported, Text::tr("It has grown too big for a batch.")};
    *record = std::move(part);
    co_return Done{};
}

/// Leaves the record empty unless the key comes in one part.
Task<Status> readIfSmall(KeyReader* reader, ReadTarget target, std::optional<KeyRecord>* record) {
    const PartSink sink = std::bind_front(keepIfWhole, record);
    const auto reading = co_await reader->readAlone(target, Isolation::Held, sink);
    if (reading)
        co_return Done{};
    record->reset();
    co_return concernsOneKey(reading.error()) ? Status(Done{}) : reading.error();
}

} // namespace

Task<Status> KeyRemover::removeSideBySide(const JobLink* link, Batch removals) {
    Status status = Done{};
    for (size_t next = 0; status && next < removals.size();) {
        Batch batch;
        for (qint64 units = 0; next < removals.size() && batch.size() < mostSideBySide &&
                               units < std::max<qint64>(m_pacer.batchSize(), 1'000);
             ++next) {
            batch.push_back(removals[next]);
            units += pacerUnits(*removals[next].key);
        }
        status = co_await dropUnfit(link, &batch, KeyReader::Watch::No);
        if (status)
            status = co_await removeDetached(link, &m_pacer, std::move(batch));
        writeMarks();
    }
    co_return status;
}

Task<Status> KeyRemover::removeDetached(const JobLink* link, Pacer* pacer, Batch batch) {
    const bool proceed = co_await link->job().checkpoint(&link->scope());
    if (!proceed)
        co_return cancelledError();
    auto status = co_await stageSuccessors(link, &batch);
    if (!status)
        co_return status;

    status = co_await detach(link, &batch);
    std::vector<Saved> saved;
    if (status)
        status = co_await saveDetached(link, pacer, batch, &saved);
    if (status)
        status = co_await handOver(link, &saved);
    if (status)
        status = co_await deleteDetached(link, saved);
    else if (link->link().isOpen())
        std::ranges::transform(saved, std::back_inserter(m_kept), &Saved::copy);

    // Whatever has not gone gets its name back, even after a cancel.
    DetachedKeys left;
    for (const Removal& removal : batch) {
        if (const auto key = m_trash->detachedKeys().find(temporary(removal));
            key != m_trash->detachedKeys().end() && !key->second.saved)
            left.insert(*key);
    }
    const auto returned = co_await reattach(link, m_trash, std::move(left), &notes);
    keepFirstError(status, returned);
    co_return status;
}

Task<Status> KeyRemover::detach(const JobLink* link, Batch* batch) {
    Status status = Done{};
    // A temporary name that an earlier key of the same name still holds stays on record for that one.
    std::erase_if(*batch, [&](const Removal& removal) {
        const bool held = m_trash->detachedKeys().contains(temporary(removal));
        if (held)
            status =
                tell(removal, KeyOutcome::of({ErrorKind::Server, Text::tr("Its temporary name is taken.")}));
        return held;
    });
    Pipeline renames;
    for (const Removal& removal : *batch) {
        m_trash->noteDetached(temporary(removal), toBytes(removal.key->name));
        renames.emplace_back("RENAMENX", removal.key->name, temporary(removal));
    }
    status = co_await m_trash->sync();
    if (!status) {
        for (const Removal& removal : std::exchange(*batch, {}))
            m_trash->noteSettled(temporary(removal));
        co_return status;
    }

    m_hasDetached = true;
    const auto replies = co_await link->link().send(std::move(renames));
    if (!replies)
        co_return replies.error();
    for (auto reply = replies->begin(); const Removal& removal : std::exchange(*batch, {})) {
        const Reply& renaming = *reply++;
        if (renaming.integer == 1) {
            batch->push_back(removal);
            continue;
        }
        m_trash->noteSettled(temporary(removal));
        Error cause = renaming.isError() ? renaming.toError()
                                         : Error{ErrorKind::Server, Text::tr("Its temporary name is taken.")};
        cause.message = Text::tr("It could not be renamed for a safe copy. %1").arg(cause.message);
        keepFirstError(status,
                       tell(removal, renaming.saysNoSuchKey() ? KeyOutcome::gone() : KeyOutcome::of(cause)));
    }
    co_return status;
}

Task<Status> KeyRemover::saveDetached(const JobLink* link, Pacer* pacer, Batch batch,
                                      std::vector<Saved>* saved) {
    auto status =
        co_await dropUnfit(link, &batch, KeyReader::Watch::No); // again, now that nobody can change them
    if (!status)
        co_return status;
    std::vector<ReadTarget> targets;
    for (const Removal& removal : batch)
        targets.push_back({*removal.key, temporary(removal)});
    KeyReader reader(*link, m_capabilities);
    if (pacer) {
        auto records = co_await reader.readTogether(pacer, targets, KeyReader::Form::Pieces);
        if (!records)
            co_return records.error();
        InFlight reading;
        for (size_t i = 0; i < batch.size(); ++i) {
            if (handlerOf(targets[i].key.type).hasSideState())
                reading.add(readIfSmall(&reader, targets[i], &(*records)[i]));
        }
        status = co_await reading.settle();
        if (!status)
            co_return status;
        for (size_t i = 0; i < batch.size(); ++i) {
            if (const std::optional<KeyRecord>& record = (*records)[i]; record && !record->problem)
                saved->push_back({batch[i], m_trash->add(*record)});
            else
                m_alone.push_back(batch[i]);
        }
    } else if (!batch.empty()) {
        const auto backup = co_await backUpAlone(&reader, m_trash, targets.front(), Isolation::Held);
        if (backup)
            saved->push_back({batch.front(), backup->copy, backup->key});
        else if (concernsOneKey(backup.error()))
            status = tell(batch.front(), withoutBackup(backup.error()));
        else
            status = backup.error();
    }
    if (status)
        status = co_await m_trash->sync();
    co_return status;
}

Task<Status> KeyRemover::handOver(const JobLink* link, std::vector<Saved>* saved) {
    if (m_options.beforeRemoval && !saved->empty()) {
        auto status = co_await m_options.beforeRemoval();
        co_return status;
    }
    NewKeys successors;
    for (const Saved& key : *saved) {
        if (key.removal.successor)
            successors.push_back(key.removal.successor);
    }
    auto status = co_await nameKeys(link, &m_capabilities, successors);
    // If a writer has taken the name meanwhile, the key cannot have it back, and the trash is its place.
    std::erase_if(*saved, [&](const Saved& key) {
        const NewKey* successor = key.removal.successor;
        if (!successor || !successor->outcome || successor->outcome->isDone() ||
            successor->outcome->kind == KeyOutcome::Kind::Taken)
            return false;
        m_kept.push_back(key.copy);
        keepFirstError(status, tell(key.removal, *successor->outcome));
        return true;
    });
    co_return status;
}

Task<Status> KeyRemover::deleteDetached(const JobLink* link, std::vector<Saved> saved) {
    if (saved.size() == 1 && saved.front().readAlone && drains(*saved.front().readAlone)) {
        // A half-drained key must never be taken for a whole one, so its fate is on disk before the drain
        // begins.
        const ListedKey key = *saved.front().readAlone;
        const Bytes hidden = temporary(saved.front().removal);
        m_trash->markApplied({saved.front().copy});
        auto status = co_await m_trash->sync();
        if (!status)
            co_return status;
        m_trash->noteDraining(hidden, key.type);
        status = tellDeleted(saved.front(), {.type = Reply::Type::Integer, .integer = 1});
        const auto drained = co_await drainKey(link, &m_capabilities, key, hidden);
        if (drained)
            m_trash->noteSettled(hidden);
        co_return drained ? status : drained.error();
    }

    Pipeline commands;
    for (const Saved& key : saved)
        commands.emplace_back(m_capabilities.deleteCommand(), temporary(key.removal));
    const auto replies = co_await link->link().send(std::move(commands));
    if (!replies)
        co_return replies.error();
    Status status = Done{};
    for (size_t i = 0; i < saved.size(); ++i) {
        // A key that was evicted in between is as good as deleted: its name is free, and its copy is whole.
        const Reply deleted{.type = Reply::Type::Integer, .integer = 1};
        const Reply& reply = (*replies)[i];
        keepFirstError(status, tellDeleted(saved[i], reply.isError() ? reply : deleted));
        if (!reply.isError())
            m_trash->noteSettled(temporary(saved[i].removal));
    }
    co_return status;
}

Task<> KeyRemover::recoverOnNewLink() {
    if (std::ranges::all_of(m_links, [](const auto& lane) { return lane.second.link().isOpen(); }))
        co_return;
    // The server may have changed hands, so an undo must be able to look for the temporary names again.
    m_trash->keep();
    if (m_trash->detachedKeys().empty())
        co_return;
    logEvent("A link was lost with keys under temporary names", std::ssize(m_trash->detachedKeys()));
    std::ignore = co_await JobLink::awaitRecovery(m_setup); // it is tried once in any case
    const auto link = co_await JobLink::open(m_setup);
    if (link)
        std::ignore = co_await recoverDetached(&*link, &m_capabilities, m_trash, &notes);
}

} // namespace keyscope
