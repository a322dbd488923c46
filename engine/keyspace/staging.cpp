#include "engine/keyspace/staging.h"

#include "engine/base/in_flight.h"
#include "engine/keyspace/drain.h"
#include "engine/keyspace/guarded_commit.h"

namespace keyscope {
namespace {

/// The commands of several keys in one pipeline.
class KeyCommands {
public:
    Pipeline commands;

    /// The commands since the last call are this key's.
    void endKey(NewKey* key) { m_ends.emplace_back(key, commands.size()); }

    /// Gives each key its replies, and begins anew.
    void deal(std::span<const Reply> replies,
              const std::function<void(NewKey*, std::span<const Reply>)>& take) {
        for (size_t first = 0; const auto& [key, end] : std::exchange(m_ends, {})) {
            take(key, replies.subspan(first, end - first));
            first = end;
        }
        commands.clear();
    }

private:
    std::vector<std::pair<NewKey*, size_t>> m_ends;
};

/// Cuts the pieces of keys into batches of the pacer's size.
class Stager {
public:
    Stager(const JobLink& link, Pacer& pacer) : m_link(link), m_pacer(pacer) {}

    Task<Status> add(NewKey* key) {
        constexpr qint64 bytesPerUnit = 512;
        const std::vector<Piece> pieces = key->takePieces();
        Status status = Done{};
        for (const Piece& piece : pieces) {
            // Kvrocks loses track of a stream's first entry if one transaction adds and deletes it.
            if (piece.kind == Piece::DeletedEntries)
                status = co_await send();
            std::span<const Element> rest = piece.content.elements;
            const qint64 unitsEach =
                1 + bytesIn(piece.content) / std::max<qint64>(1, std::ssize(rest)) / bytesPerUnit;
            do {
                if (status && m_units >= m_pacer.batchSize())
                    status = co_await send();
                if (!status || key->outcome)
                    co_return status;
                if (!m_open) {
                    m_open = key;
                    key->openBatch(m_batch.commands);
                    m_units += 4;
                }
                const auto room =
                    static_cast<size_t>(std::max<qint64>(1, (m_pacer.batchSize() - m_units) / unitsEach));
                const size_t count = std::min(rest.size(), room);
                key->build(m_batch.commands, piece, rest.first(count));
                m_units += unitsEach * static_cast<qint64>(std::max<size_t>(1, count));
                if (piece.kind == Piece::Elements)
                    m_link.job().advanceKey(piece.content.bytes.size() + static_cast<qint64>(count));
                rest = rest.subspan(count);
            } while (!rest.empty());
        }
        close();
        co_return status;
    }

    /// Must be awaited whatever came before.
    Task<Status> finish(Status status) {
        if (status)
            status = co_await send();
        const auto answered = co_await m_inFlight.settle();
        keepFirstError(status, answered);
        co_return status;
    }

private:
    Task<Status> send() {
        close();
        if (m_batch.commands.empty())
            co_return Done{};
        // The pause comes here, so that batches leave in their order.
        const bool proceed = co_await m_link.pause(&m_pacer);
        if (!proceed)
            co_return cancelledError();
        m_inFlight.add(runBatch(std::exchange(m_batch, {}), std::exchange(m_units, 0)));
        // A cluster sends a command again when its slot moves, which could overtake a later one.
        auto status =
            co_await m_inFlight.settle(m_link.connection().isSharded() ? 0 : m_link.extraBatches(m_pacer));
        co_return status;
    }

    Task<Status> runBatch(KeyCommands batch, qint64 units) {
        const Instant start = Clock::now();
        const auto replies = co_await m_link.link().send(std::move(batch.commands));
        if (!replies)
            co_return replies.error();
        m_link.record(m_pacer, units, start);
        batch.deal(*replies, [](NewKey* key, std::span<const Reply> own) {
            if (!key->outcome)
                key->noteBatch(own);
        });
        co_return Done{};
    }

    void close() {
        if (NewKey* key = std::exchange(m_open, nullptr)) {
            key->closeBatch(m_batch.commands);
            m_batch.endKey(key);
        }
    }

    const JobLink& m_link;
    Pacer& m_pacer;
    KeyCommands m_batch;
    InFlight m_inFlight;
    NewKey* m_open = nullptr;
    qint64 m_units = 0;
};

void dropFinished(NewKeys& keys) {
    std::erase_if(keys, [](const NewKey* key) { return key->outcome.has_value(); });
}

KeyCommands namingOf(const NewKeys& keys) {
    KeyCommands naming;
    for (NewKey* key : keys) {
        key->addNaming(naming.commands);
        naming.endKey(key);
    }
    return naming;
}

Task<Status> nameUnguarded(const JobLink* link, NewKeys keys) {
    KeyCommands naming = namingOf(keys);
    const auto replies = co_await link->link().send(std::move(naming.commands));
    if (!replies)
        co_return replies.error();
    naming.deal(*replies, &NewKey::noteNaming);
    co_return Done{};
}

/// For staged keys in one slot.
Task<Status> nameStaged(const JobLink* link, const Capabilities* capabilities, NewKeys keys) {
    // A transaction fails when one of its keys was evicted or has lost an expired field. The next check says
    // which.
    const size_t quickAttempts = keys.size() + 5;
    // It also fails for as long as its slot is on its way to another node.
    const Instant end =
        Clock::now() + (link->connection().isSharded() ? link->connection().timeouts().recovery : 0ms);
    for (size_t attempt = 0; !keys.empty() && (attempt < quickAttempts || Clock::now() < end); ++attempt) {
        if (attempt >= quickAttempts) {
            const bool running = co_await link->scope().sleep(50ms);
            if (!running || link->job().cancelled())
                co_return cancelledError();
        }
        auto status = co_await checkKeys(&link->link(), capabilities, keys);
        dropFinished(keys);
        if (status && !capabilities->multi)
            status = co_await nameUnguarded(link, keys);
        if (!status || !capabilities->multi)
            co_return status;

        KeyCommands naming = namingOf(keys);
        const auto commit = co_await syncAndCommit(&link->link(), nullptr, std::move(naming.commands));
        if (!commit)
            co_return commit.error();
        if (commit->kind == Commit::Kind::Executed)
            naming.deal(commit->replies, &NewKey::noteNaming);
        if (commit->kind == Commit::Kind::Refused) {
            naming.deal(commit->replies, [](NewKey* key, std::span<const Reply> replies) {
                if (const Reply* refusal = firstError(replies))
                    key->outcome = KeyOutcome::of(refusal->toError());
            });
        }
        dropFinished(keys);
    }
    for (NewKey* key : keys)
        key->outcome = KeyOutcome::of(
            {ErrorKind::Server,
             Text::tr(
                 "It could not be given its name, because it kept changing or its slot is being moved.")});
    co_return Done{};
}

} // namespace

Task<Status> stageKeys(const JobLink* link, Pacer* pacer, NewKeys keys) {
    NewKeys beginning = keys;
    std::erase_if(beginning,
                  [](const NewKey* key) { return key->isStaged() || !key->context().isRepeatable; });
    if (!beginning.empty())
        co_await discardKeys(link, &beginning.front()->context().capabilities, beginning);

    Status status = Done{};
    // A key whose dump is refused comes again, in another form.
    for (dropFinished(keys); status && !keys.empty(); dropFinished(keys)) {
        Stager stager(*link, *pacer);
        for (size_t i = 0; status && i < keys.size(); ++i)
            status = co_await stager.add(keys[i]);
        status = co_await stager.finish(status);
        std::erase_if(keys, [](const NewKey* key) { return key->isStaged(); });
    }
    co_return status;
}

Task<Status> checkKeys(Link* link, const Capabilities* capabilities, NewKeys keys) {
    Command watch("WATCH");
    KeyCommands checks;
    for (NewKey* key : keys) {
        if (key->outcome || !key->isStaged())
            continue;
        watch.add(key->temporaryName());
        std::ranges::move(key->checks(), std::back_inserter(checks.commands));
        checks.endKey(key);
    }
    const bool watches = capabilities->transactions && !checks.commands.empty();
    if (watches)
        checks.commands.insert(checks.commands.begin(), std::move(watch));
    const auto replies = co_await link->send(std::move(checks.commands));
    if (!replies)
        co_return replies.error();
    checks.deal(std::span(*replies).subspan(watches ? 1 : 0), &NewKey::noteChecks);
    co_return Done{};
}

Task<Status> nameKeys(const JobLink* link, const Capabilities* capabilities, NewKeys keys) {
    constexpr size_t mostWatched = 64;
    NewKeys direct;
    std::map<int, std::vector<NewKeys>> staged; // by slot
    dropFinished(keys);
    for (NewKey* key : keys) {
        if (key->isDirect()) {
            direct.push_back(key);
            continue;
        }
        Q_ASSERT(key->isStaged());
        std::vector<NewKeys>& groups =
            staged[link->connection().isSharded() ? keySlot(view(key->record.name)) : 0];
        if (groups.empty() || groups.back().size() == mostWatched)
            groups.emplace_back();
        groups.back().push_back(key);
    }
    auto status = co_await nameUnguarded(link, std::move(direct));
    for (const auto& slot : staged) {
        for (size_t i = 0; status && i < slot.second.size(); ++i)
            status = co_await nameStaged(link, capabilities, slot.second[i]);
    }
    co_return status;
}

Task<> discardKeys(const JobLink* link, const Capabilities* capabilities, NewKeys keys) {
    Pipeline commands;
    for (const NewKey* key : keys) {
        const ListedKey value{.name = view(key->record.name), .type = key->record.type};
        if (!key->isDirect() && mustDrain(value, *capabilities))
            std::ignore = co_await drainKey(link, capabilities, value, key->temporaryName());
        else
            commands.emplace_back(capabilities->deleteCommand(), key->temporaryName());
    }
    std::ignore = co_await link->link().send(std::move(commands));
}

} // namespace keyscope
