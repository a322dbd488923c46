#include "engine/embedded/server/server.h"

#include "engine/base/quoting.h"
#include "engine/embedded/scripting/scripts.h"
#include "engine/embedded/server/call.h"
#include "engine/embedded/storage/store.h"

namespace keyscope::embedded {
namespace {

std::vector<ByteView> redacted(Words words) {
    std::vector<ByteView> shown(words.size(), "(redacted)");
    shown[0] = words[0];
    return shown;
}

} // namespace

Server::Server(WallClock clock) : scripts(std::make_unique<Scripts>(*this)), m_clock(std::move(clock)) {
    keyspace.now = m_clock();
    resetStatistics();
}

Server::~Server() = default;

void Server::resetStatistics() {
    statistics = {};
    statistics.commands.resize(allCommands().size());
}

void Server::freezeAt(UnixMillis moment) {
    m_frozenAt = keyspace.now = moment;
    keyspace.keysExpire = false;
}

void Server::connect(Client& client) {
    client.id = m_nextClientId++;
    client.connectedAt = client.activeAt = m_frozenAt.value_or(m_clock());
    m_clients.emplace(client.id, &client);
    ++statistics.connectionsReceived;
}

void Server::reset(Client& client) {
    client.transaction.reset();
    keyspace.unwatch(client);
    pubSub.unsubscribeAll(client);
    if (std::exchange(client.monitors, false))
        std::erase(m_monitors, &client);
}

void Server::disconnect(Client& client) {
    if (client.wait)
        endWait(client);
    reset(client);
    outbox.remove(client);
    m_clients.erase(client.id);
}

void Server::execute(Client& client, Words words) {
    // While a script runs, others get here only to be told so or to kill it.
    const bool nested = scripts->isRunning();
    if (!nested && !m_frozenAt)
        keyspace.now = m_clock();
    client.activeAt = keyspace.now;

    dispatch(client, words);
    if (!client.wait)
        client.endReply();
    if (nested)
        return;
    keyspace.journal.endUnit();
    if (!keyspace.readyKeys.empty())
        serveReadyKeys();
}

void Server::dispatch(Client& client, Words words) {
    const CommandSpec* spec = client.lastCommand;
    if (!spec || !spec->subcommands.empty() || !isWord(words[0], spec->name) ||
        words[0].find('|') != ByteView::npos)
        spec = client.lastCommand = findCommand(words);
    if (!spec)
        return refuse(client, nullptr, unknownCommandError(words));
    if (const std::string message = refusal(client, *spec, words); !message.empty())
        return refuse(client, spec, message);

    if (mustPause(client, *spec)) {
        block(client, {.kind = Wait::Kind::Pause, .command = KeptCommand(words)});
    } else if (client.transaction && !spec->has(NeverQueued)) {
        client.transaction->commands.emplace_back(spec, KeptCommand(words));
        client.transaction->flags |= spec->flags;
        client.output.status("QUEUED");
    } else {
        run(client, *spec, words);
    }
}

std::string Server::refusal(const Client& client, const CommandSpec& spec, Words words) {
    if (!spec.accepts(words.size()))
        return join("ERR wrong number of arguments for '", spec.name, "' command");
    if (!client.authenticated && !spec.has(NoAuth))
        return "NOAUTH Authentication required.";
    if (client.transaction && spec.has(NoMulti))
        return "ERR Command not allowed inside a transaction";
    if (scripts->isRunning())
        return spec.has(AllowBusy)
                   ? ""
                   : "BUSY Redis is busy running a script. You can only call SCRIPT KILL or SHUTDOWN NOSAVE.";

    const unsigned flags = flagsInEffect(client, spec);
    m_memory =
        settings.maxMemory == 0 || m_frozenAt || m_pauseEnd != 0 ? Eviction::Outcome::Fits : m_eviction.run();
    if (isOutOfMemory() && ((flags & DenyOom) || (client.transaction && !spec.has(NeverQueued))))
        return outOfMemoryReply;
    if (client.onlyListens() && !spec.has(WhileSubscribed))
        return join(
            "ERR Can't execute '", spec.name,
            "': only (P|S)SUBSCRIBE / (P|S)UNSUBSCRIBE / PING / QUIT / RESET are allowed in this context");
    if (client.monitors && spec.has(Reads | Writes | MayWrite))
        return "ERR Replica can't interact with the keyspace";
    return (flags & Writes) ? writeRefusal() : std::string();
}

std::string Server::writeRefusal() const {
    if (m_frozenAt)
        return "ERR This source is a file, which is never changed";
    if (store && store->log().hasFailed())
        return "MISCONF Errors writing to the AOF file: " + store->log().failure().toStdString();
    return {};
}

void Server::refuse(Client& client, const CommandSpec* spec, ByteView message) {
    if (client.transaction)
        client.transaction->refused = true;
    if (spec)
        ++statistics.commands[spec->index].rejected;
    if (!spec || spec->name != "exec")
        return replyError(client, message);
    client.transaction.reset();
    keyspace.unwatch(client);
    replyError(client, join("EXECABORT Transaction discarded because of: ",
                            message.substr(message.starts_with("ERR ") ? 4 : 0)));
}

void Server::replyError(Client& client, ByteView message) {
    statistics.countError(message);
    client.output.error(message);
}

void Server::run(Client& client, const CommandSpec& spec, Words words) {
    const Instant start = Clock::now();
    const qint64 changesBefore = keyspace.changes;
    {
        Call call(*this, client, spec, words);
        try {
            spec.run(call);
        } catch (const CommandError& error) {
            ++statistics.commands[spec.index].failed;
            replyError(client, error.what());
        }
        if (keyspace.changes != changesBefore && spec.has(Writes) && !call.hasLogged())
            call.log(words);
    }
    record(client, spec, words, Clock::now() - start);
}

void Server::record(Client& client, const CommandSpec& spec, Words words, Clock::duration time) {
    if (!m_monitors.empty() && !spec.has(Admin | SkipMonitor))
        showToMonitors(client, spec.has(Secret) ? Words(redacted(words)) : words);
    ++statistics.commandsProcessed;
    ++statistics.commands[spec.index].calls;
    statistics.commands[spec.index].time += time;
    const auto micros = std::chrono::duration_cast<Micros>(time);
    if (micros.count() >= settings.slowLogMicros && settings.slowLogMicros >= 0 && !spec.has(SkipSlowLog) &&
        client.id != 0)
        slowLog.add(client, spec.has(Secret) ? Words(redacted(words)) : words, keyspace.now, micros,
                    static_cast<size_t>(settings.slowLogLength));
}

void Server::addMonitor(Client& client) {
    client.monitors = true;
    m_monitors.push_back(&client);
}

void Server::showToMonitors(const Client& client, Words words) {
    if (m_monitors.empty())
        return;
    const qint64 micros =
        std::chrono::duration_cast<Micros>(std::chrono::system_clock::now().time_since_epoch()).count();
    std::string line = join(micros / 1'000'000, ".", join(1'000'000 + micros % 1'000'000).substr(1), " [",
                            client.database, " ", client.address, "]");
    for (const ByteView word : words)
        line.append(" ").append(keyscope::quoted(word));
    for (Client* monitor : m_monitors) {
        if (!monitor->isOverflowing())
            monitor->output.status(line);
        outbox.add(*monitor);
    }
}

void Server::deliver() {
    // A write that had to be on the disk and is not must not be confirmed, so those who asked are cut off.
    if (store && !store->commit())
        outbox.silence();
    statistics.peakMemory = std::max(statistics.peakMemory, keyspace.memory());
    statistics.sampleRate(Clock::now());
    outbox.deliver();
}

void Server::doBackgroundWork() {
    if (scripts->isRunning())
        return;
    const Instant start = Clock::now();

    keyspace.now = m_frozenAt.value_or(m_clock());
    endOverdueWaits();
    if (m_pauseEnd == 0) {
        keyspace.expireDueKeys(start + timeSlice);
        if (m_memory == Eviction::Outcome::StillEvicting)
            m_memory = m_eviction.run();
    }
    serveReadyKeys();
    if (store)
        store->doBackgroundWork(Clock::now() + timeSlice / 2);
    deliver();
}

std::optional<Millis> Server::timeToBackgroundWork() const {
    if (scripts->isRunning())
        return std::nullopt;
    if (m_memory == Eviction::Outcome::StillEvicting && m_pauseEnd == 0)
        return 0ms;
    UnixMillis due = m_pauseEnd != 0 ? m_pauseEnd : keyspace.nextExpiry().value_or(largestInteger);
    if (!m_waiting.empty())
        due = std::min(due, m_waiting.begin()->first.first);
    std::optional<Millis> wait = store ? store->timeToBackgroundWork() : std::nullopt;
    if (due != largestInteger)
        wait = std::min(wait.value_or(Millis::max()), Millis(std::max<qint64>(0, due - m_clock() + 1)));
    return wait;
}

} // namespace keyscope::embedded
