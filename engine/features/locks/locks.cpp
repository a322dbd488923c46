#include "engine/features/locks/locks.h"

#include "engine/base/units.h"
#include "engine/formats/resp/command_traits.h"
#include "engine/keyspace/key_selection.h"

#include <QRandomGenerator>

#include <algorithm>
#include <array>

namespace keyscope {
namespace {

/// ARGV is the token, and then a command and its arguments after the key.
constexpr const char* ifHeldScript = "if redis.pcall('GET', KEYS[1]) ~= ARGV[1] then return 0 end "
                                     "return redis.call(ARGV[2], KEYS[1], unpack(ARGV, 3))";

} // namespace

Locks::Locks(Connection& connection, std::function<void(int, const QString&)> record)
    : QObject(&connection.scope()), m_connection(connection), m_link(connection),
      m_record(std::move(record)) {}

Bytes Locks::newToken() {
    std::array<quint32, 4> bits{};
    QRandomGenerator::system()->generate(bits.begin(), bits.end());
    return Bytes(reinterpret_cast<const char*>(bits.data()), sizeof(bits)).toHex();
}

Running<LockList> Locks::list(int database, const Bytes& pattern, Pace pace) {
    return startJob<LockList>(m_connection.scope(), [=, this](const JobPtr& job) {
        return findLocks(job, database, pattern, pace);
    });
}

QFuture<Result<std::vector<LockRow>>> Locks::look(int database, const std::vector<Bytes>& names) {
    return m_connection.scope().request([=, this] { return readRows(database, names); });
}

QFuture<Result<LockAnswer>> Locks::acquire(const LockClaim& claim) {
    return m_connection.scope().request([this, claim] { return take(claim); });
}

QFuture<Result<LockAnswer>> Locks::extend(const LockClaim& claim) {
    return m_connection.scope().request(
        [this, claim] { return changeIfHeld(claim, Command("PEXPIRE", claim.name, claim.ttl.count())); });
}

QFuture<Result<LockAnswer>> Locks::release(const LockClaim& claim) {
    return m_connection.scope().request(
        [this, claim] { return changeIfHeld(claim, Command("DEL", claim.name)); });
}

Task<Result<LockList>> Locks::findLocks(JobPtr job, int database, Bytes pattern, Pace pace) {
    LockList list;
    std::vector<Bytes> names;
    const SelectionSink collect = [&](ByteView name, const KeyFacts&) {
        if (++list.matches <= static_cast<qint64>(mostListed))
            names.push_back(toBytes(name));
    };
    const JobLink::Setup setup{&m_connection, database, job, pace};
    const KeySelection selection{.patterns = {pattern}};
    const auto scanned = co_await selectKeys(setup, selection, std::nullopt, collect);
    if (!scanned)
        co_return scanned.error();
    auto rows = co_await readRows(database, std::move(names));
    if (!rows)
        co_return rows.error();
    list.rows = std::move(*rows);
    co_return list;
}

Task<Result<std::vector<LockRow>>> Locks::readRows(int database, std::vector<Bytes> names) {
    constexpr size_t batch = 250;
    constexpr FactProbe probe{.ttl = true};
    std::ranges::sort(names);
    std::vector<LockRow> rows;
    for (size_t first = 0; first < names.size(); first += batch) {
        const auto rest = std::span(names).subspan(first);
        const std::vector<Bytes> some(
            rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(std::min(batch, rest.size())));
        Pipeline questions = probe.ask(some);
        const size_t firstValue = questions.size();
        for (const Bytes& name : some)
            questions.emplace_back("GETRANGE", name, 0, longestToken - 1);
        const auto replies = co_await m_link.send(database, std::move(questions));
        if (!replies)
            co_return replies.error();
        for (size_t i = 0; i < some.size(); ++i) {
            const KeyFacts facts = probe.read(*replies, i);
            const Reply& value = (*replies)[firstValue + i];
            if (facts.exists && facts.ttlKnown)
                rows.push_back({some[i], value.isError() ? std::nullopt : std::optional(value.bytes),
                                facts.typeName, facts.deadline});
        }
    }
    co_return rows;
}

Task<Result<std::optional<Bytes>>> Locks::readHolder(LockClaim claim) {
    const auto rows = co_await readRows(claim.database, std::vector(1, claim.name));
    if (!rows)
        co_return rows.error();
    co_return rows->empty() ? std::optional<Bytes>() : std::optional(rows->front().token.value_or(Bytes()));
}

Task<Result<LockAnswer>> Locks::take(LockClaim claim) {
    if (claim.ttl <= 0ms)
        co_return noDurationError();
    const auto set = co_await m_link.call(
        claim.database, Command("SET", claim.name, claim.token, "NX", "PX", claim.ttl.count()));
    if (!set && !set.error().outcomeUnknown)
        co_return set.error();
    LockAnswer answer{set && !set->isNil()};
    if (!answer.done) { // after a lost reply too: the token tells whether it worked
        const auto holder = co_await readHolder(claim);
        if (!set && (!holder || !*holder))
            co_return set.error();
        answer = holder && *holder == claim.token ? LockAnswer{true}
                                                  : LockAnswer{false, holder ? *holder : std::nullopt};
    }
    if (answer.done)
        m_record(claim.database, tr("Acquired the lock %1").arg(abbreviate(view(claim.name))));
    co_return answer;
}

Task<Result<LockAnswer>> Locks::changeIfHeld(LockClaim claim, Command change) {
    const bool releases = isNamed(change, "DEL");
    if (!releases && claim.ttl <= 0ms) // PEXPIRE would delete
        co_return noDurationError();
    Command script("EVAL", ifHeldScript, 1, claim.name, claim.token, change.words().front());
    for (const Bytes& argument : std::span(change.words()).subspan(2))
        script.add(argument);
    const auto reply = co_await m_link.call(claim.database, script);
    Result<bool> changed = reply ? Result<bool>(reply->integer == 1) : reply.error();
    if (!reply && isWithheld(reply.error()))
        changed = co_await changeUnderWatch(claim, change);
    if (!changed)
        co_return changed.error();
    if (*changed && releases)
        m_record(claim.database, tr("Released the lock %1, held by %2")
                                     .arg(abbreviate(view(claim.name)), abbreviate(view(claim.token), 60)));
    if (*changed)
        co_return LockAnswer{true};
    const auto holder = co_await readHolder(claim);
    co_return LockAnswer{false, holder ? *holder : std::nullopt};
}

/// For a server without scripts.
Task<Result<bool>> Locks::changeUnderWatch(LockClaim claim, Command change) {
    const auto link = co_await m_connection.openLink(claim.database);
    if (!link)
        co_return link.error();
    Pipeline opening;
    opening.emplace_back("WATCH", claim.name);
    opening.emplace_back("GET", claim.name);
    opening.emplace_back("MULTI");
    const auto opened = co_await (*link)->send(std::move(opening));
    if (!opened)
        co_return opened.error();
    if (const Reply* refusal = firstError(*opened); refusal && !refusal->hasCode("WRONGTYPE"))
        co_return refusal->toError();
    if ((*opened)[1].type != Reply::Type::Bulk || (*opened)[1].bytes != claim.token)
        co_return false;

    Pipeline closing{change, Command("EXEC")};
    const auto replies = co_await (*link)->send(std::move(closing));
    if (!replies)
        co_return replies.error();
    if (const Reply* refusal = firstError(*replies))
        co_return refusal->toError();
    co_return replies->back().at(0).integer == 1;
}

} // namespace keyscope
