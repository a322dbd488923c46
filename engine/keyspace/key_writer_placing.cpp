// The part of KeyWriter for keys that their first command did not write: they are staged, or replace another.

#include "engine/keyspace/key_writer.h"

#include "engine/keyspace/key_selection.h"

namespace keyscope {
namespace {

NewKeys thoseThat(const NewKeys& keys, const std::function<bool(const NewKey&)>& condition) {
    NewKeys chosen;
    std::ranges::copy_if(keys, std::back_inserter(chosen),
                         [&condition](const NewKey* key) { return condition(*key); });
    return chosen;
}

/// Hears from the remover of the key that was in a successor's way.
void settleSuccessor(const Removal& removal, const KeyOutcome& outcome) {
    NewKey& key = *removal.successor;
    const bool isOwn = key.outcome.has_value();
    key.cleared = true;
    key.blocked = false;
    if (isOwn && outcome.kind == KeyOutcome::Kind::Taken)
        key.outcome = KeyOutcome::of(outcome.kind, Text::tr("A key of this name was made again meanwhile."));
    else if (isOwn)
        key.outcome = outcome;
    else if (outcome.kind == KeyOutcome::Kind::Busy)
        key.outcome = KeyOutcome::of(
            KeyOutcome::Kind::Taken,
            Text::tr("The key in the way could not go to the trash. %1").arg(outcome.reason.message));
    else if (outcome.kind != KeyOutcome::Kind::Gone)
        key.outcome =
            KeyOutcome::of({outcome.reason.kind,
                            Text::tr("The key in the way was not replaced. %1").arg(outcome.reason.message)});
}

} // namespace

void KeyWriter::noteBlocked(NewKey& key) const {
    if (!key.outcome || key.outcome->kind != KeyOutcome::Kind::Taken || !m_options.openTrash)
        return;
    if (key.cleared) {
        key.outcome->reason.message = Text::tr("A key of this name was made again meanwhile.");
    } else if (isProtectedKey(m_options.protectedPatterns, view(key.record.name))) {
        key.outcome->reason.message =
            Text::tr("A key of this name exists, and a protected pattern matches it.");
    } else {
        key.outcome.reset();
        key.blocked = true;
    }
}

Task<Status> KeyWriter::prepareStaging(Bytes exampleKey) {
    if (m_stagingLink)
        co_return Done{};
    const auto capabilities = co_await probeCapabilities(m_setup.connection, m_setup.database, exampleKey);
    if (!capabilities)
        co_return capabilities.error();
    m_context.capabilities = *capabilities;
    const auto link = co_await JobLink::open(m_setup);
    if (!link)
        co_return link.error();
    m_stagingLink = *link;
    co_return Done{};
}

Task<Status> KeyWriter::complete(NewKeys keys) {
    co_await m_stagingTurn.lock();
    const auto turn = m_stagingTurn.unlockAtExit();
    Status status = m_status;
    if (status)
        status = co_await prepareStaging(keys.front()->record.name);
    // A name that comes twice ends as its last record has it.
    for (size_t first = 0, end = 0; first < keys.size(); first = end) {
        for (QSet<Bytes> names; end < keys.size() && !names.contains(keys[end]->record.name); ++end)
            names.insert(keys[end]->record.name);
        const NewKeys distinct(keys.begin() + qsizetype(first), keys.begin() + qsizetype(end));
        if (status && m_status)
            status = co_await place(distinct);
        for (const NewKey* key : distinct) {
            if (key->outcome)
                tell(*key);
        }
        co_await discard(distinct);
    }
    keepFirstError(m_status, status);
    co_return status;
}

Task<Status> KeyWriter::place(NewKeys keys) {
    const JobLink* link = &*m_stagingLink;
    const auto isOpen = [](const NewKey& key) { return !key.outcome; };
    const auto needsStaging = [](const NewKey& key) { return !key.isDirect() && !key.isStaged(); };
    const auto isFree = [](const NewKey& key) { return !key.blocked; };
    const auto isBlocked = [](const NewKey& key) { return key.blocked && !key.outcome; };
    Status status = Done{};
    // A key comes round again if its form was refused, or if the key in its way went by itself.
    for (keys = thoseThat(keys, isOpen); status && !keys.empty(); keys = thoseThat(keys, isOpen)) {
        const NewKeys unstaged = thoseThat(keys, needsStaging);
        status = co_await stageKeys(link, &m_stagingPacer, unstaged);
        const NewKeys free = thoseThat(keys, isFree);
        if (status)
            status = co_await nameKeys(link, &m_context.capabilities, free);
        for (NewKey* key : free)
            noteBlocked(*key);
        const NewKeys blocked = thoseThat(keys, isBlocked);
        if (status && !blocked.empty())
            status = co_await replace(blocked);
    }
    co_return status;
}

Task<Status> KeyWriter::replace(NewKeys keys) {
    if (!m_remover) {
        const auto trash = co_await m_options.openTrash();
        if (!trash)
            co_return trash.error();
        m_trash = *trash;
        m_remover.emplace(m_setup, m_context.capabilities, m_trash.get(), KeyRemover::Options(),
                          settleSuccessor);
    }

    Pipeline questions;
    for (const NewKey* key : keys)
        sizeProbe.ask(questions, key->record.name);
    Pacer pacer = m_pacer;
    const auto replies = co_await m_stagingLink->send(&pacer, std::ssize(keys), std::move(questions));
    if (!replies)
        co_return replies.error();
    std::vector<ListedKey> present;
    present.reserve(keys.size());
    for (size_t i = 0; i < keys.size(); ++i)
        present.push_back(listedKey(view(keys[i]->record.name), sizeProbe.read(*replies, i)));
    auto status = co_await measureKeys(&*m_stagingLink, &pacer, &present);

    std::deque<Removal> removals;
    for (size_t i = 0; i < keys.size(); ++i)
        removals.push_back({&present[i], keys[i]});
    if (status)
        status = co_await m_remover->remove(std::move(removals));
    co_return status;
}

Task<> KeyWriter::discard(NewKeys keys) {
    const auto leavesTemporary = [](const NewKey& key) { return key.leavesTemporary(); };
    const NewKeys left = thoseThat(keys, leavesTemporary);
    if (left.empty())
        co_return;
    // On a job of its own, so that it is done after a cancel or a lost link too.
    JobLink::Setup setup = m_setup;
    setup.job = std::make_shared<Job>();
    Result<JobLink> link = *m_stagingLink;
    if (m_setup.job->cancelled() || !link->link().isOpen())
        link = co_await JobLink::open(setup);
    if (link)
        co_await discardKeys(&*link, &m_context.capabilities, left);
}

} // namespace keyscope
