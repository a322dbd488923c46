// The part of KeyRemover that deals with one key at a time.

#include "engine/keyspace/key_remover.h"

#include "engine/keyspace/drain.h"

namespace keyscope {

Task<Status> KeyRemover::removeAlone(const JobLink* link, Removal removal) {
    const bool proceed = co_await link->job().checkpoint(&link->scope());
    if (!proceed)
        co_return cancelledError();
    Batch batch(1, removal);
    auto status = co_await dropUnfit(link, &batch, KeyReader::Watch::No);
    if (status)
        status = co_await stageSuccessors(link, &batch);
    if (!status || batch.empty())
        co_return status;
    const auto key = co_await lookUp(link, removal.key->name, removal.key->type);
    if (!key && key.error().kind == ErrorKind::NotFound)
        co_return tell(removal, KeyOutcome::gone());
    if (!key)
        co_return concernsOneKey(key.error()) ? tell(removal, KeyOutcome::of(key.error())) : key.error();

    if (!m_trash && !drains(*key)) {
        Pacer pacer = link->makePacer();
        status = co_await removeUnsaved(link, &pacer, 1, batch);
        co_return status;
    }
    if (!m_trash) {
        const auto existed = co_await drainKey(link, &m_capabilities, *key, toBytes(key->name));
        if (existed)
            co_return tell(removal, *existed ? KeyOutcome() : KeyOutcome::gone());
        status = tell(removal, {KeyOutcome::Kind::Failed, existed.error(), true});
        co_return concernsOneKey(existed.error()) ? status : existed.error();
    }

    // WATCH sees neither a drain through nor a change of a stream's groups.
    const bool detachFirst = drains(*key) || (handlerOf(key->type).hasSideState() && m_capabilities.rename);
    int attemptsLeft = fitsOneCommand(*key) ? 5 : 2;
    for (; attemptsLeft > 0 && !detachFirst && !mustDetach(); --attemptsLeft) {
        const auto finished = co_await tryWatched(link, removal);
        writeMarks();
        if (!finished)
            co_return finished.error();
        if (*finished)
            co_return Done{};
    }
    if (attemptsLeft == 0 && !m_options.detachesBusy && !mustDetach())
        co_return tell(removal, KeyOutcome::of(KeyOutcome::Kind::Busy,
                                               Text::tr("It kept changing while it was being copied.")));
    status = co_await removeDetached(link, nullptr, batch);
    co_return status;
}

Task<Result<bool>> KeyRemover::tryWatched(const JobLink* link, Removal removal) {
    Batch batch(1, removal);
    const auto checked = co_await dropUnfit(link, &batch, KeyReader::Watch::Yes);
    if (!checked || batch.empty()) {
        std::ignore = co_await link->link().call(Command("UNWATCH"));
        co_return checked ? Result<bool>(true) : checked.error();
    }
    const auto backup = co_await backUpWatched(link, &m_capabilities, m_trash, *removal.key);
    if (!backup) {
        const Status status =
            concernsOneKey(backup.error()) ? tell(removal, withoutBackup(backup.error())) : backup.error();
        co_return status ? Result<bool>(true) : status.error();
    }
    if (checksFit())
        m_options.fitCheck->noteReadUntilNow(removal.key->name);
    if (drains(backup->key)) { // it has grown since it was looked up
        m_kept.push_back(backup->copy);
        std::ignore = co_await link->link().call(Command("UNWATCH"));
        co_return false;
    }
    const std::vector<Saved> saved(1, Saved{removal, backup->copy});
    const auto begun = co_await begin(link, saved, false);
    if (!begun)
        co_return begun.error();
    const auto again = co_await commit(link, saved);
    if (!again)
        co_return again.error();
    const bool wasWrittenTo = !again->empty() && !m_capabilities.outOfMemory;
    if (wasWrittenTo && checksFit() && m_options.fitCheck->wantsIdleKeys()) {
        std::ignore = tell(removal, KeyOutcome::unfit());
        co_return true;
    }
    const bool finished = again->empty();
    co_return finished;
}

} // namespace keyscope
