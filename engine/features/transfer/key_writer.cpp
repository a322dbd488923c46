#include "engine/features/transfer/key_writer.h"

#include "engine/features/cleanup/copier.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/records/rdb_value.h"

namespace keyscope {

Task<Status> KeyWriter::run(PipePtr pipe) {
    const auto time = co_await m_link.link().call(Command("TIME"));
    m_clockOffset = serverTime(time ? *time : Reply()) - QDateTime::currentMSecsSinceEpoch();

    Status status = Done{};
    Status reading = Done{};
    for (bool more = true; more && status;) {
        auto batch = co_await pipe->take(&m_link.scope());
        more = batch && !batch->empty();
        if (!batch)
            reading = batch.error();
        m_now = QDateTime::currentMSecsSinceEpoch() + m_clockOffset;
        for (size_t i = 0; more && status && i < batch->size(); ++i) {
            KeyRecord& record = (*batch)[i];
            if (record.first && !admit(record))
                continue;
            // Most keys go this way, without the cost of a coroutine.
            auto command = record.first ? commandFor(record) : std::nullopt;
            if (!command) {
                status = co_await take(std::move(record));
                continue;
            }
            const auto [bytes, elements] = record.weight();
            m_units += m_options.preview ? 1 : 1 + bytes / 512 + elements / 4;
            m_commands.push_back(std::move(*command));
            m_gathered.push_back(std::move(record));
            if (m_units >= m_pacer.batchSize())
                status = co_await sendBatch();
        }
    }
    pipe->abandon();
    if (status) // what was read before a damaged place is written
        status = co_await sendBatch();
    const auto drained = co_await drain();
    keepFirstError(status, drained);
    if (m_building) {
        std::vector<Staged> unfinished(1, *m_building);
        std::ignore = co_await discard(std::move(unfinished));
    }
    keepFirstError(status, reading);
    co_return status;
}

bool KeyWriter::admit(KeyRecord& record) {
    ++m_report.matched;
    if (record.problem) {
        m_report.addProblem(record.name, *record.problem);
        return false;
    }
    m_options.prefix.apply(record.name);
    if (record.expiresAt == 0 || record.expiresAt > m_now)
        return true;
    ++m_report.expired;
    record.expiresAt = 0;
    if (!m_options.reviveExpired)
        m_report.addProblem(record.name, {ErrorKind::NotFound, Text::tr("It has expired since.")});
    return m_options.reviveExpired;
}

std::optional<Command> KeyWriter::commandFor(KeyRecord& record) const {
    constexpr qint64 mostBytes = 256 * 1024;
    constexpr qint64 mostElements = 1'000;
    if (m_options.preview)
        return Command("EXISTS", record.name);
    const auto restore = [&record](const Bytes& payload) {
        return record.expiresAt == 0 ? Command("RESTORE", record.name, "0", payload)
                                     : Command("RESTORE", record.name, record.expiresAt, payload, "ABSTTL");
    };
    const auto isSmall = [&record] {
        const auto [bytes, elements] = record.weight();
        return record.isWhole() && bytes - record.name.size() <= mostBytes && elements <= mostElements;
    };
    if (!record.dump.isEmpty() && m_restores && m_takesDumps && isSmall())
        return restore(record.dump);
    if (!expandDump(record) || !isSmall())
        return std::nullopt;
    if (record.type == KeyType::String && record.pieces.size() == 1) {
        const Bytes& value = record.pieces.front().content.bytes;
        if (record.expiresAt == 0)
            return Command("SET", record.name, value, "NX");
        if (m_setsExpiry)
            return Command("SET", record.name, value, "NX", "PXAT", record.expiresAt);
    }
    const auto payload = m_restores ? payloadOf(record) : std::nullopt;
    return payload ? std::optional(restore(*payload)) : std::nullopt;
}

/// For a key that takes more than one command.
Task<Status> KeyWriter::take(KeyRecord record) {
    if (!record.first && !m_building) // of a key that is skipped
        co_return Done{};
    if (const Status expanded = expandDump(record); !expanded)
        co_return fail(record.name, expanded.error());
    const auto [bytes, elements] = record.weight();
    if (record.isWhole() && bytes <= KeyRecord::partBytes && elements <= m_partPacer.batchSize()) {
        // It keeps its place among the others, and settle() builds it along with its like.
        m_units += 4 + bytes / 512 + elements;
        m_commands.emplace_back("EXISTS", record.name);
        m_gathered.push_back(std::move(record));
        Status status = Done{};
        if (m_units >= m_pacer.batchSize())
            status = co_await sendBatch();
        co_return status;
    }
    auto status = co_await sendBatch();
    if (status)
        status = co_await drain();
    if (status)
        status = co_await takePart(std::move(record));
    co_return status;
}

/// The server works on this batch while the one before is counted, and the next one is put together.
Task<Status> KeyWriter::sendBatch() {
    if (m_gathered.empty())
        co_return Done{};
    RecordBatch earlier;
    Result<Replies> replies = Replies();
    if (m_inFlight) {
        earlier = std::move(m_inFlight->records);
        replies = co_await m_inFlight->replies;
        m_inFlight.reset();
    }
    // Whatever must be written again goes first, so that a name that comes twice ends as its last record has
    // it.
    const bool overlaps = replies && std::ranges::all_of(*replies, [](const Reply& reply) {
                              return reply.type == Reply::Type::Status;
                          });
    const auto send = [this] {
        m_inFlight.emplace(std::exchange(m_gathered, {}),
                           m_link.send(&m_pacer, std::exchange(m_units, 0), std::exchange(m_commands, {})));
    };
    if (overlaps)
        send();
    auto status = co_await settle(std::move(earlier), std::move(replies), false);
    if (status && !overlaps)
        send();
    co_return status;
}

Task<Status> KeyWriter::drain() {
    if (!m_inFlight)
        co_return Done{};
    RecordBatch records = std::move(m_inFlight->records);
    auto replies = co_await m_inFlight->replies;
    m_inFlight.reset();
    auto status = co_await settle(std::move(records), std::move(replies), false);
    co_return status;
}

bool KeyWriter::learnFromRefusal(const KeyRecord& record, const Reply& refusal) {
    const bool foreignDump =
        refusal.bytes.contains("payload version") || refusal.bytes.contains("Bad data format");
    if (record.type == KeyType::Module ||
        !(foreignDump || refusal.refusesCommand() || refusal.bytes.contains("syntax error")))
        return false;
    if (foreignDump && !record.dump.isEmpty())
        m_takesDumps = false;
    else if (record.type == KeyType::String && record.dump.isEmpty())
        m_setsExpiry = false;
    else
        m_restores = false;
    return true;
}

Task<Status> KeyWriter::settle(RecordBatch records, Result<Replies> replies, bool cleared) {
    if (!replies)
        co_return replies.error();
    Status status = Done{};
    RecordBatch inTheWay, byCommands;
    for (size_t i = 0; i < records.size(); ++i) {
        const Reply& reply = (*replies)[i];
        const bool taken = reply.isNil() || reply.hasCode("BUSYKEY") || reply.integer > 0;
        if (reply.isError() && !taken && (m_options.preview || !learnFromRefusal(records[i], reply)))
            keepFirstError(status, fail(records[i].name, reply.toError()));
        else if (m_options.preview)
            countPreview(std::move(records[i]), taken);
        else if (reply.type == Reply::Type::Status)
            succeed(records[i], cleared);
        else if (taken && (!m_options.replace || cleared))
            skipTaken(records[i], cleared);
        else // after an EXISTS, the value is built before the key in the way goes
            (taken && !reply.isInteger() ? inTheWay : byCommands).push_back(std::move(records[i]));
    }
    if (status && !byCommands.empty())
        status = co_await writeByCommands(std::move(byCommands), cleared);
    if (!status || inTheWay.empty())
        co_return status;

    std::vector<Bytes> names;
    Pipeline again;
    for (KeyRecord& record : inTheWay) {
        names.push_back(record.name);
        again.push_back(commandFor(record).value_or(Command("EXISTS", record.name)));
    }
    status = co_await m_replacer.clear(std::move(names));
    // Even after a cancel: those that have gone to the trash get their successors.
    auto written = co_await m_link.link().send(std::move(again));
    const auto settled = co_await settle(std::move(inTheWay), std::move(written), true);
    keepFirstError(status, settled);
    co_return status;
}

void KeyWriter::countPreview(KeyRecord record, bool exists) {
    if (exists && !m_options.replace) {
        skipTaken(record, false);
    } else {
        ++m_report.done;
        m_report.conflicts += exists ? 1 : 0;
        m_report.replaced += exists ? 1 : 0;
    }
    RecordBatch& sample = exists ? m_report.sampledConflicts : m_report.sampledKeys;
    if (sample.size() < TransferReport::mostSampled)
        sample.push_back({std::move(record.name), record.type, record.expiresAt});
}

void KeyWriter::succeed(const KeyRecord& record, bool cleared) {
    ++m_report.done;
    m_report.conflicts += cleared ? 1 : 0;
    m_report.replaced += cleared ? 1 : 0;
    m_onWritten(view(record.name));
}

void KeyWriter::skipTaken(const KeyRecord& record, bool cleared) {
    ++m_report.conflicts;
    m_report.needless += cleared ? 0 : 1;
    m_report.skip(view(record.name),
                  cleared ? m_replacer.reasonFor(record.name) : Text::tr("A key of this name exists."));
}

Status KeyWriter::fail(const Bytes& name, const Error& error) {
    m_report.addProblem(name, error);
    return stopsEverything(error) || error.kind == ErrorKind::OutOfMemory ? Status(error) : Done{};
}

} // namespace keyscope
