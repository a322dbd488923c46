// The part of KeyRemover that removes watched keys in a transaction.

#include "engine/keyspace/key_remover.h"

#include "engine/base/event_log.h"

namespace keyscope {

Task<Status> KeyRemover::saveWatched(KeyReader* reader, Batch batch, std::vector<Saved>* saved) {
    std::vector<ReadTarget> targets;
    targets.reserve(batch.size());
    for (const Removal& removal : batch)
        targets.push_back({*removal.key});
    // Successors are checked between the reads and the transaction.
    const auto watch =
        std::ranges::any_of(batch, &Removal::successor) ? KeyReader::Watch::Yes : KeyReader::Watch::AndBegin;
    auto records =
        co_await reader->readTogether(&m_pacer, std::move(targets), KeyReader::Form::Pieces, watch);
    if (!records)
        co_return records.error();
    for (size_t i = 0; i < batch.size(); ++i) {
        std::optional<KeyRecord>& record = (*records)[i];
        if (!record)
            m_alone.push_back(batch[i]);
        else if (record->problem)
            std::ignore = tell(batch[i], KeyOutcome::gone());
        else if (checksFit() && !m_options.fitCheck->noteContents(*record))
            std::ignore = tell(batch[i], KeyOutcome::unfit());
        else
            saved->push_back({batch[i], m_trash->add(*record)});
    }
    co_return Done{};
}

Task<Status> KeyRemover::removeWatched(const JobLink* link, Batch batch, InFlight* commits) {
    std::vector<Saved> saved;
    KeyReader reader(*link, m_capabilities);
    Status status = Done{};
    if (m_trash) {
        status = co_await saveWatched(&reader, std::move(batch), &saved);
    } else {
        for (const Removal& removal : batch)
            saved.push_back({removal});
    }
    const auto earlier = co_await commits->settle(); // its replies came before those to the reads
    status = earlier ? status : earlier;
    if (status)
        status = co_await begin(link, saved, reader.hasBegun());
    if (status) {
        commits->add(commitBatch(link, std::move(saved)));
        co_return Done{};
    }
    if (m_trash)
        std::ranges::transform(saved, std::back_inserter(m_kept), &Saved::copy);
    if (reader.hasBegun())
        std::ignore = co_await link->link().call(Command("DISCARD"));
    co_return status;
}

Task<Status> KeyRemover::commitBatch(const JobLink* link, std::vector<Saved> saved) {
    const size_t tried = saved.size();
    const Instant start = Clock::now();
    const auto again = co_await commit(link, std::move(saved));
    writeMarks();
    if (!again) {
        m_halted = true;
        co_return again.error();
    }
    if (!m_trash) // else the reading has set the pace
        link->record(m_pacer, static_cast<qint64>(tried), start);

    const bool broken = tried > 0 && again->size() == tried;
    m_batchLimit = broken ? std::max<size_t>(1, tried / 2) : std::min(m_mostWatched, m_batchLimit * 2);
    if (broken && tried == 1)
        m_alone.push_back(again->front());
    else
        m_pending.insert(m_pending.begin(), again->begin(), again->end());
    co_return Done{};
}

Task<Status> KeyRemover::begin(const JobLink* link, std::vector<Saved> saved, bool hasBegun) {
    NewKeys successors;
    for (const Saved& key : saved) {
        if (key.removal.successor)
            successors.push_back(key.removal.successor);
    }
    auto status = co_await checkKeys(&link->link(), &m_capabilities, std::move(successors));
    if (status)
        status = co_await syncAndBegin(&link->link(), m_trash, hasBegun);
    co_return status;
}

Task<Result<KeyRemover::Batch>> KeyRemover::commitAtOnce(const JobLink* link, std::vector<Saved> saved) {
    Pipeline commands(1, Command(m_capabilities.deleteCommand()));
    for (const Saved& key : saved)
        commands.front().add(key.removal.key->name);
    const auto result = co_await commitBegun(&link->link(), std::move(commands));
    if (!result)
        co_return result.error();
    // The keys were there when they were watched, so one that is not counted has expired, and is as good as
    // deleted.
    const bool deleted = result->kind == Commit::Kind::Executed && result->replies.front().isInteger();
    Batch again;
    for (const Saved& key : saved) {
        if (deleted) {
            std::ignore = tellDeleted(key, {.type = Reply::Type::Integer, .integer = 1});
        } else {
            m_kept.push_back(key.copy);
            again.push_back(key.removal);
        }
    }
    m_capabilities.outOfMemory |= result->isOutOfMemory();
    m_removesAtOnce &= deleted || result->kind == Commit::Kind::Changed;
    co_return again;
}

Task<Result<KeyRemover::Batch>> KeyRemover::commit(const JobLink* link, std::vector<Saved> saved) {
    if (m_removesAtOnce && saved.size() > 1 &&
        std::ranges::none_of(saved, [](const Saved& key) { return key.removal.successor; })) {
        auto again = co_await commitAtOnce(link, std::move(saved));
        co_return again;
    }
    Status status = Done{};
    Pipeline commands;
    std::vector<size_t> ends;
    for (const Saved& key : saved) {
        const NewKey* successor = key.removal.successor;
        if (successor && successor->isDirect()) {
            commands.push_back(successor->directCommand(NewKey::Over::AnyKey));
        } else if (!successor || !successor->outcome) {
            commands.emplace_back(m_capabilities.deleteCommand(), key.removal.key->name);
            if (successor)
                successor->addNaming(commands);
        }
        ends.push_back(commands.size());
    }
    const auto result = co_await commitBegun(&link->link(), std::move(commands));
    if (!result)
        co_return result.error();
    if (result->isOutOfMemory() && !std::exchange(m_capabilities.outOfMemory, true))
        logEvent("The server is over its memory limit, so keys are renamed before their copy");

    Batch again;
    for (size_t i = 0, first = 0; i < saved.size(); first = ends[i++]) {
        const Removal& removal = saved[i].removal;
        const auto replies = result->kind == Commit::Kind::Changed
                                 ? std::span<const Reply>()
                                 : std::span(result->replies).subspan(first, ends[i] - first);
        if (result->kind == Commit::Kind::Executed && !replies.empty()) {
            keepFirstError(status, tellExecuted(saved[i], replies));
            continue;
        }
        m_kept.push_back(saved[i].copy);
        const Reply* refusal = firstError(replies);
        if (refusal && removal.successor && removal.successor->isDirect())
            removal.successor->noteRefusal(*refusal);
        else if (refusal && (removal.successor || !refusal->hasCode("OOM")))
            keepFirstError(status, tell(removal, KeyOutcome::of(refusal->toError())));
        else if (!removal.successor || !removal.successor->outcome)
            again.push_back(removal);
        else
            keepFirstError(status, tell(removal, *removal.successor->outcome));
    }
    if (!status)
        co_return status.error();
    co_return again;
}

Status KeyRemover::tellExecuted(const Saved& saved, std::span<const Reply> replies) {
    NewKey* successor = saved.removal.successor;
    if (!successor)
        return tellDeleted(saved, replies.front());
    if (!successor->isDirect()) {
        successor->noteNaming(replies.subspan(1));
        return tellDeleted(saved, replies.front());
    }
    successor->noteNaming(replies);
    if (successor->outcome)
        return tellDeleted(saved,
                           {.type = Reply::Type::Integer, .integer = successor->outcome->isDone() ? 1 : 0});
    m_kept.push_back(saved.copy);
    return Done{};
}

} // namespace keyscope
