#include "engine/features/editing/edit_run.h"

#include "engine/base/units.h"
#include "engine/features/editing/preparation.h"
#include "engine/features/editing/script_commit.h"
#include "engine/formats/records/json_path.h"

namespace keyscope {
namespace {

using MaybeConflict = std::optional<Conflict>;

Status validate(const Edit& edit) {
    if (edit.ttl && *edit.ttl <= 0ms) // the server would delete
        return noDurationError();
    if (edit.steps.empty() || (edit.type() == KeyType::List && edit.steps.size() > 1))
        return Error{ErrorKind::InvalidInput, Text::tr("Select one element.")};
    const EditStep& step = edit.steps.front();
    if (edit.renames && step.name == edit.steps.back().name)
        return Error{ErrorKind::InvalidInput, Text::tr("The new name is the same as the old one.")};
    if (step.part == EditStep::Range && (!step.before || !step.after || step.before->front().isEmpty() ||
                                         step.before->front().size() != step.after->front().size()))
        return Error{ErrorKind::InvalidInput,
                     Text::tr("A part of a string that is not loaded whole must keep its length.")};
    if (step.part == EditStep::String && step.after && step.after->front().size() > largestWholeValue)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("A string is saved whole only up to %1 MB.").arg(largestWholeValue >> 20)};
    return Done{};
}

} // namespace

Task<Result<MaybeConflict>> EditRun::prepare() {
    Status status = m_connection.guard().checkWritable();
    keepFirstError(status, validate(m_edit));
    if (!status)
        co_return status.error();
    const auto link = co_await m_connection.openLink(m_edit.key.database);
    if (!link)
        co_return link.error();
    m_link = *link;
    status = co_await completeEdit(m_link.get(), &m_edit);
    if (!status)
        co_return status.error();
    if (m_edit.steps.empty())
        co_return MaybeConflict();
    auto conflict = co_await check();
    co_return conflict;
}

Task<Result<MaybeConflict>> EditRun::check() {
    auto inspection = co_await inspect(m_link.get(), &m_edit);
    if (!inspection)
        co_return inspection.error();
    m_inspection = std::move(*inspection);
    MaybeConflict conflict = checkForConflict(m_edit, m_inspection);
    if (conflict && conflict->kind == Conflict::Kind::Shifted) {
        co_await locate(m_link.get(), &m_edit, &*conflict);
        // Only a neighbour has changed, and no other element could be meant.
        if (conflict->movedTo == m_edit.steps.front().position &&
            conflict->theirs == m_edit.steps.front().before)
            conflict.reset();
    }
    co_return conflict;
}

Pipeline EditRun::writes() const {
    Pipeline commands;
    for (const bool expiries : {false, true}) { // those last, because HSET drops a field's
        for (size_t i = 0; i < m_edit.steps.size(); ++i) {
            if ((m_edit.steps[i].part == EditStep::FieldExpiry) == expiries)
                addStepWrites(commands, m_edit.key.name, m_edit.steps[i], m_inspection.found[i],
                              m_inspection.length);
        }
    }
    if (!m_inspection.keyExists() && m_edit.expiresAt != 0)
        commands.emplace_back("PEXPIREAT", m_edit.key.name, m_edit.expiresAt);
    if (const EditStep& step = m_edit.steps.front(); step.part == EditStep::Json && step.after)
        commands.emplace_back("JSON.GET", m_edit.key.name,
                              toJsonPath(step.name)); // the module writes it in its own way
    return commands;
}

Task<Result<std::optional<Commit>>> EditRun::attempt(TrashWriter* trash, bool byScript,
                                                     MaybeConflict* conflict) {
    using Answer = std::optional<Commit>;
    if (!byScript) {
        const auto watching = co_await m_link->call(Command("WATCH", m_edit.key.name));
        if (!watching && !isWithheld(watching.error()))
            co_return watching.error();
        if (!watching) {
            m_noTransactions = watching.error();
            co_return Answer();
        }
    }
    auto checked = co_await check();
    if (!checked)
        co_return checked.error();
    *conflict = std::move(*checked);
    if (*conflict)
        co_return Answer();

    Result<Pipeline> commands = Pipeline();
    if (m_staged && !byScript)
        commands = co_await stagedWrites();
    else
        commands = writes();
    if (!commands)
        co_return commands.error();
    auto committing = byScript ? commitByScript(m_link.get(), m_edit.key.name, m_inspection.questions,
                                                m_inspection.answers, *commands)
                               : syncAndCommit(m_link.get(), trash, *commands);
    auto commit = co_await committing;
    if (!commit && commit.error().kind == ErrorKind::Unavailable && !commit.error().outcomeUnknown &&
        !m_link->isOpen()) { // MULTI was refused
        m_noTransactions = commit.error();
        const auto link = co_await m_connection.openLink(m_edit.key.database);
        if (!link)
            co_return link.error();
        m_link = *link;
        co_return Answer();
    }
    m_written = !commit && commit.error().outcomeUnknown;
    if (!commit)
        co_return commit.error();
    co_return commit->kind == Commit::Kind::Changed ? Answer() : Answer(std::move(*commit));
}

Task<Status> EditRun::stageLongString() {
    const EditStep& step = m_edit.steps.front();
    if (step.part != EditStep::String || !step.after || step.after->front().size() <= KeyRecord::partBytes)
        co_return Done{};
    const auto capabilities = co_await probeCapabilities(&m_connection, m_edit.key.database, m_edit.key.name);
    if (!capabilities || !capabilities->transactions || capabilities->refusesWrites ||
        capabilities->cannotRestore.contains(KeyType::String))
        co_return Done{};
    const JobLink::Setup setup{&m_connection, m_edit.key.database, std::make_shared<Job>()};
    const auto link = co_await JobLink::open(setup);
    const auto clock = co_await readClock(&m_connection, TimeBase::Server);
    if (!link || !clock)
        co_return link ? clock.error() : link.error();
    m_stagingLink = *link;
    m_staging = {*capabilities, *clock};
    KeyRecord record{m_edit.key.name, KeyType::String};
    record.appendBytes(view(step.after->front()));
    const NewKeys keys(1, &m_staged.emplace(m_staging, std::move(record)));
    Pacer pacer = makeStagingPacer(setup.pace);
    auto status = co_await stageKeys(&*link, &pacer, keys);
    co_return m_staged->outcome ? m_staged->outcome->reason : status;
}

Task<Result<Pipeline>> EditRun::stagedWrites() {
    m_staged->record.expiresAt = m_inspection.keyExists() ? m_inspection.expiresAt : m_edit.expiresAt;
    const NewKeys keys(1, &*m_staged);
    const auto checked = co_await checkKeys(m_link.get(), &m_staging.capabilities, keys);
    if (!checked || m_staged->outcome)
        co_return checked ? m_staged->outcome->reason : checked.error();
    Pipeline commands;
    commands.emplace_back(m_staging.capabilities.deleteCommand(), m_edit.key.name);
    m_staged->addNaming(commands);
    co_return commands;
}

Task<Result<MaybeConflict>> EditRun::commit(TrashWriter* trash) {
    const auto staged = co_await stageLongString();
    Result<MaybeConflict> conflict = staged ? Result(MaybeConflict()) : staged.error();
    if (staged)
        conflict = co_await commitWithRetries(trash);
    if (m_staged) {
        const NewKeys keys(1, &*m_staged);
        co_await discardKeys(&*m_stagingLink, &m_staging.capabilities, keys);
    }
    co_return conflict;
}

Task<Result<MaybeConflict>> EditRun::commitWithRetries(TrashWriter* trash) {
    // Before the watch begins, so that the disk's delay gives other writers no time to break it.
    const auto synced = co_await trash->sync();
    if (!synced)
        co_return synced.error();

    constexpr int watchedAttempts = 3;
    constexpr int mostAttempts = 20;
    bool scripts = true;
    for (int count = 0; count < mostAttempts; ++count) {
        const bool byScript = scripts && (m_noTransactions || count >= watchedAttempts);
        MaybeConflict conflict;
        const auto commit = co_await attempt(trash, byScript, &conflict);
        if (!commit)
            co_return commit.error();
        if (conflict)
            co_return conflict;
        if (!*commit)
            continue;
        const Status status = conclude(**commit);
        if (status)
            co_return MaybeConflict();
        if (!byScript && scripts &&
            (*commit)->isOutOfMemory()) { // a full server queues nothing, not even a removal
            m_noTransactions = status.error();
            continue;
        }
        if (!byScript || m_written || !isWithheld(status.error()))
            co_return status.error();
        if (m_noTransactions)
            co_return Error{
                status.error().kind,
                Text::tr("Saving safely takes WATCH and MULTI, or EVAL, and the server refuses both. %1 %2")
                    .arg(m_noTransactions->message, status.error().message)};
        scripts = false;
    }
    co_return Error{ErrorKind::Server,
                    Text::tr("The key changes too often to be saved safely. Nothing was written.")};
}

Status EditRun::conclude(const Commit& commit) {
    const Replies& replies = commit.replies;
    m_written = commit.kind == Commit::Kind::Executed && !replies.front().isError();
    if (const Reply* refusal = firstError(replies))
        return refusal->toError();
    for (size_t i = 0; i < m_edit.steps.size(); ++i) {
        EditStep& step = m_edit.steps[i];
        if (step.after && step.part == EditStep::Entry)
            step.name = replies[i].bytes;
        else if (step.after && step.part == EditStep::Pending && replies[i].items.empty() &&
                 replies[i].integer == 0)
            ++m_notPending;
        else if (step.after && step.part == EditStep::Json)
            step.after = holding(onlyJsonMatch(replies.back().bytes).value_or(step.after->front()));
    }
    return Done{};
}

} // namespace keyscope
