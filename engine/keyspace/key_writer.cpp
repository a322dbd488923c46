#include "engine/keyspace/key_writer.h"

#include "engine/keyspace/server_load.h"

namespace keyscope {
namespace {

/// While a big value is written, the server holds the request too, and gives a string room to grow.
qint64 peakMemory(KeyType type, qint64 bytes, qint64 elements) {
    constexpr qint64 bigRequest = 32 << 10;
    const qint64 passing = bytes < bigRequest ? 0 : bytes * (type == KeyType::String ? 4 : 1);
    return estimateMemory(type, bytes, elements) + passing;
}

bool mayBeHyperLogLog(const KeyRecord& record) {
    constexpr size_t dumpHead = 24; // holds the start of a string, compressed or not
    return record.type == KeyType::String &&
           (record.pieces.empty() ? view(record.dump).substr(0, dumpHead).find("HYLL") != ByteView::npos
                                  : record.pieces.front().content.bytes.startsWith("HYLL"));
}

} // namespace

Task<Status> KeyWriter::open() {
    if (m_link)
        co_return Done{};
    auto opening = JobLink::open(m_setup);
    const auto clock = co_await readClock(m_setup.connection, m_options.timeBase);
    const auto link = co_await opening;
    if (!clock)
        co_return clock.error();
    m_context.clock = *clock;
    m_context.revives = m_options.revives;
    m_context.isRepeatable = !m_options.runId.isEmpty();
    if (m_context.isRepeatable)
        m_context.runId = m_options.runId;
    if (!link)
        co_return link.error();
    m_link = *link;
    co_return Done{};
}

void KeyWriter::tell(const NewKey& key) {
    const KeyOutcome& outcome = *key.outcome;
    m_sink(key.record, outcome);
    if (outcome.isDone())
        m_caveats.add(view(key.record.name), key.caveats());
    if (outcome.kind == KeyOutcome::Kind::Failed &&
        (stopsEverything(outcome.reason) || outcome.reason.kind == ErrorKind::OutOfMemory))
        keepFirstError(m_status, outcome.reason);
}

bool KeyWriter::admit(KeyRecord& record) {
    if (record.problem) {
        m_sink(record, KeyOutcome::of(*record.problem));
        return false;
    }
    if (record.expiresAt == 0 || record.expiresAt > m_context.clock.now())
        return true;
    if (m_options.revives) {
        record.expiresAt = 0;
        record.revived = true;
    } else {
        m_sink(record, KeyOutcome::expired());
    }
    return m_options.revives;
}

Task<Status> KeyWriter::writePart(KeyRecord record) {
    RecordBatch records;
    records.push_back(std::move(record));
    return write(std::move(records));
}

Task<Status> KeyWriter::write(RecordBatch records) {
    auto status = co_await open();
    for (size_t i = 0; status && m_status && i < records.size(); ++i) {
        KeyRecord& record = records[i];
        if (!record.first || record.restarts) {
            status = co_await addPart(std::move(record));
            continue;
        }
        if (!admit(record))
            continue;
        const bool inParts = !record.last && !m_options.preview;
        if (inParts || (!m_lateNames.isEmpty() && m_lateNames.contains(record.name))) {
            status = co_await sendBatch();
            if (status)
                status = co_await awaitBatches(0);
        }
        NewKey key =
            m_options.preview ? NewKey::named(m_context, record) : NewKey(m_context, std::move(record));
        if (key.outcome)
            tell(key);
        else if (status && inParts)
            status = co_await beginParts(std::move(key));
        else
            gather(std::move(key));
        if (status && m_units >= m_pacer.batchSize())
            status = co_await sendBatch();
    }
    keepFirstError(m_status, status);
    co_return Status(m_status);
}

void KeyWriter::gather(NewKey key) {
    const auto [bytes, elements] = key.record.weight();
    if (!m_options.preview && mayBeHyperLogLog(key.record))
        m_hyperLogLog = key.record.name;
    // A key that is staged sends only EXISTS here. Its size counts so far as to bound the memory.
    m_units += m_options.preview ? 1 : key.isDirect() ? 1 + bytes / 512 + elements / 4 : 1 + bytes / 512;
    m_gatheredMemory[m_setup.connection->nodeOf(view(key.record.name))] +=
        std::max(key.record.bytes, peakMemory(key.record.type, bytes, elements));
    if (key.isDirect() && !m_options.preview) {
        m_commands.push_back(key.directCommand(NewKey::Over::Nothing));
    } else {
        m_commands.emplace_back("EXISTS", key.record.name);
        m_lateNames.insert(key.record.name);
    }
    m_gathered.push_back(std::move(key));
}

Task<> KeyWriter::announce(std::map<int, qint64> memory) {
    if (m_setup.job->beforeAdding && !m_options.preview)
        co_await m_setup.job->beforeAdding(std::move(memory));
}

Task<Status> KeyWriter::sendBatch() {
    if (m_gathered.empty())
        co_return Done{};
    // One batch waits behind the other, so that the server is not idle in between, unless it is to rest.
    auto status = co_await awaitBatches((m_pacer.rest() > 0ms ? 0 : 1) + m_link->extraBatches(m_pacer));
    if (!status)
        co_return status;
    auto memory = std::exchange(m_gatheredMemory, {});
    co_await announce(std::move(memory));
    const bool proceed = co_await m_link->pause(&m_pacer);
    if (!proceed)
        co_return cancelledError();
    m_inFlight.add(
        runBatch(std::exchange(m_gathered, {}), std::exchange(m_commands, {}), std::exchange(m_units, 0)));
    co_return Done{};
}

Task<Status> KeyWriter::awaitBatches(size_t left) {
    const auto status = co_await m_inFlight.settle(left);
    keepFirstError(m_status, status);
    co_return Status(m_status);
}

Task<Status> KeyWriter::runBatch(std::vector<NewKey> keys, Pipeline commands, qint64 units) {
    const Instant start = Clock::now();
    const auto replies = co_await m_link->link().send(std::move(commands));
    if (!replies)
        co_return replies.error();
    m_link->record(m_pacer, units, start);

    NewKeys unfinished;
    for (size_t i = 0; i < keys.size(); ++i) {
        noteFirstReply(keys[i], (*replies)[i]);
        if (keys[i].outcome)
            tell(keys[i]);
        else
            unfinished.push_back(&keys[i]);
    }
    Status status = Done{};
    if (!unfinished.empty())
        status = co_await complete(std::move(unfinished));
    for (size_t i = 0; i < keys.size() && !m_lateNames.isEmpty(); ++i)
        m_lateNames.remove(keys[i].record.name);
    co_return status;
}

void KeyWriter::noteFirstReply(NewKey& key, const Reply& reply) const {
    if (key.isDirect() && !m_options.preview)
        key.noteNaming({&reply, 1});
    else if (reply.isError())
        key.outcome = KeyOutcome::of(reply.toError());
    else if (reply.integer > 0)
        key.outcome = KeyOutcome::taken();
    else if (m_options.preview)
        key.outcome = KeyOutcome();
    noteBlocked(key);
    if (key.blocked && m_options.preview)
        key.outcome = {KeyOutcome::Kind::Replaced};
}

Task<Status> KeyWriter::beginParts(NewKey key) {
    const Bytes name = key.record.name;
    const auto exists = co_await m_link->link().send(Pipeline(1, Command("EXISTS", name)));
    if (!exists)
        co_return exists.error();
    noteFirstReply(key, exists->front());
    if (key.outcome) {
        tell(key);
        co_return Done{};
    }
    auto status = co_await prepareStaging(name);
    if (!status)
        co_return status;
    // A file can break off in the middle of a key and begin it again.
    KeyRecord cutOff =
        KeyRecord::ofProblem(name, {ErrorKind::InvalidInput, Text::tr("Its last part is missing.")}, false);
    status = co_await addPart(std::move(cutOff));
    m_setup.job->beginKey(Text::tr("Writing %1").arg(abbreviate(view(name), 60)), 0);
    KeyRecord part{
        .name = name, .pieces = std::exchange(key.record.pieces, {}), .first = false, .last = false};
    m_inParts.emplace(name, std::move(key));
    if (status)
        status = co_await addPart(std::move(part));
    co_return status;
}

Task<Status> KeyWriter::addPart(KeyRecord part) {
    const auto found = m_inParts.find(part.name);
    if (found == m_inParts.end()) // of a key that is skipped, or has failed
        co_return Done{};
    NewKey& key = found->second;
    const NewKeys keys(1, &key);
    auto status = co_await awaitBatches(0);
    if (status && part.restarts) {
        co_await discard(keys);
        m_inParts.erase(found);
        part.restarts = false;
        status = co_await writePart(std::move(part));
        co_return status;
    }

    const auto [bytes, elements] = part.weight();
    std::map<int, qint64> memory;
    memory[m_setup.connection->nodeOf(view(part.name))] = peakMemory(key.record.type, bytes, elements);
    if (!part.pieces.empty())
        co_await announce(std::move(memory));
    key.record.pieces = std::move(part.pieces);
    key.record.caveats << part.caveats;
    if (part.problem)
        key.outcome = KeyOutcome::of(*part.problem);
    if (status)
        status = co_await stageKeys(&*m_stagingLink, &m_stagingPacer, keys);
    if (status && (part.last || key.outcome)) {
        status = co_await complete(keys);
        m_inParts.erase(found);
        m_setup.job->beginKey({}, 0);
    }
    co_return status;
}

Task<Status> KeyWriter::rename(Bytes from, Bytes to) {
    auto status = co_await open();
    NewKey key = NewKey::renamed(m_context, from, to);
    key.blocked = bool(m_options.openTrash);
    const NewKeys keys(1, &key);
    if (status)
        status = co_await complete(keys);
    keepFirstError(m_status, status);
    co_return Status(m_status);
}

Task<Status> KeyWriter::finish() {
    if (m_status) {
        const auto sent = co_await sendBatch();
        keepFirstError(m_status, sent);
    }
    std::ignore = co_await awaitBatches(0);
    if (m_status && m_hyperLogLog) {
        // With two names PFCOUNT only reads. Redis has other words for a string that is no HyperLogLog.
        const auto count =
            co_await m_link->link().send(Pipeline(1, Command("PFCOUNT", *m_hyperLogLog, *m_hyperLogLog)));
        const auto type = co_await m_link->link().call(Command("TYPE", *m_hyperLogLog));
        if (count && type && type->bytes == "string" && count->front().bytes.contains("wrong kind of value"))
            m_caveats.add(view(*m_hyperLogLog),
                          {Text::tr("This server takes it, like every HyperLogLog from Redis, for a plain "
                                    "string. PFCOUNT and PFADD refuse it.")});
    }
    NewKeys unfinished;
    for (auto& named : m_inParts)
        unfinished.push_back(&named.second);
    co_await discard(std::move(unfinished));
    m_inParts.clear();
    m_setup.job->beginKey({}, 0);
    co_return Status(m_status);
}

} // namespace keyscope
