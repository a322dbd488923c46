#include "engine/features/cleanup/restorer.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"

namespace keyscope {
namespace {

KeyOutcome expiredDuringUndo() {
    return KeyOutcome::of(KeyOutcome::Kind::Taken,
                          Text::tr("It expired during the undo. Undo again to bring it back."));
}

} // namespace

Bytes restoredName(ByteView name, const QString& trashId, bool inSlot) {
    const Bytes suffix = ":restored-" + trashId.right(6).toLatin1();
    return inSlot ? extendInSlot(name, suffix) : toBytes(name) + suffix;
}

KeyWriter::Options Restorer::writerOptions() {
    KeyWriter::Options options{
        .revives = m_options.reviveExpired, .timeBase = m_plan.timeBase(), .runId = m_plan.entry.id};
    // The undo of an edit has freed the name by itself, or has said why it could not.
    if (m_options.onConflict == UndoOptions::OnConflict::Replace && !m_plan.undoesEdit() &&
        !m_plan.restoresExpiries()) {
        options.openTrash = [this] {
            return m_trash.begin(m_setup.database, {},
                                 Text::tr("keys replaced by the undo of %1").arg(m_plan.entry.id));
        };
    }
    if (m_plan.chosen.size() > 1) // they hold even if only one of many keys is in the way
        options.protectedPatterns = m_options.protectedPatterns;
    return options;
}

Task<Status> Restorer::run() {
    const bool looks = m_plan.restoresExpiries() || m_options.onConflict == UndoOptions::OnConflict::Rename;
    Result<JobLink> link = cancelledError();
    if (looks) // else the writer's links will do, and the server may have few to spare
        link = co_await JobLink::open(m_setup);
    Status status = link || !looks ? m_reader.open(m_trash.store().dataPath(m_plan.entry.id)) : link.error();
    if (status && m_plan.restoresExpiries()) {
        const auto clock = co_await readClock(m_setup.connection, TimeBase::Server);
        m_clock = clock ? *clock : ServerClock();
        status = co_await probeReads(&link->link(), probeKey, &m_capabilities);
    }
    KeyWriter writer(m_setup, writerOptions(), std::bind_front(&Restorer::noteWritten, this));
    Pacer pacer(m_setup.pace, 3);
    for (size_t next = 0; status && next < m_plan.chosen.size();) {
        const qint64 most = looks ? pacer.batchSize() : Pacer::maxCommands;
        std::vector<Item> items;
        while (next < m_plan.chosen.size() && std::ssize(items) < most) {
            items.push_back({m_plan.chosen[next], m_plan.beside.contains(m_plan.chosen[next])});
            ++next;
        }
        if (looks)
            status = co_await decide(&*link, &pacer, &items);
        if (status)
            status = co_await write(&writer, std::move(items));
    }
    const auto finished = co_await writer.finish();
    keepFirstError(status, finished);

    m_report.notes << writer.notes();
    if (!m_plan.beside.empty())
        m_report.notes << Text::tr("Names that had another value by the time the deletion was resumed: %1. "
                                   "Both values come back, one of them as %2.")
                              .arg(formatCount(std::ssize(m_plan.beside)),
                                   QString::fromLatin1(restoredName("NAME", m_plan.entry.id)));
    if (m_plan.laterValues > 0)
        m_report.notes << Text::tr("Later values of the same names stay in the trash: %1.")
                              .arg(formatCount(m_plan.laterValues));
    // The limits are not enforced: they could purge the very operation that is being undone.
    const QString id = co_await m_trash.finish(writer.trash(), TrashEntry::State::Finished, &m_report.notes);
    if (!id.isEmpty()) {
        m_report.notes << Text::tr("The replaced keys are in the trash as %1.").arg(id);
        const QString text =
            Text::tr("Replaced %1 by the undo of %2").arg(formatKeys(m_replaced), m_plan.entry.id);
        co_await m_trash.writeLog(m_setup.database, text, id, &m_report.notes);
    }
    co_return status;
}

Task<Status> Restorer::decide(const JobLink* link, Pacer* pacer, std::vector<Item>* items) {
    Pipeline questions;
    for (const Item& item : *items)
        questions.emplace_back("EXISTS", m_contents.keys[item.index].name);
    const auto replies = co_await link->send(pacer, std::ssize(*items), std::move(questions));
    if (!replies)
        co_return replies.error();

    std::vector<size_t> present;
    for (auto reply = replies->begin(); const Item& item : std::exchange(*items, {})) {
        const bool exists = (reply++)->integer > 0;
        if (exists && m_plan.restoresExpiries())
            present.push_back(item.index);
        else
            items->push_back({item.index, exists || item.renamed});
    }
    auto status = co_await restoreExpiries(link, std::move(present));
    co_return status;
}

bool Restorer::hasGivenExpiry(size_t index, qint64 moment) const {
    const TrashEntry& entry = m_plan.entry;
    if (entry.action.kind == KeyAction::Kind::Persist || moment == 0)
        return entry.action.kind == KeyAction::Kind::Persist && moment == 0;
    const qint64 tolerance = m_capabilities.absoluteExpiry ? 0 : 100; // PTTL and TIME are not of one moment
    const auto isThis = [&](qint64 given) { return std::abs(given - moment) <= tolerance; };
    if (const qint64 given = m_contents.copies[index].givenExpiry; given != 0) {
        const auto [first, last] = m_plan.laterExpiries.equal_range(index);
        return isThis(given) ||
               std::any_of(first, last, [&](const auto& later) { return isThis(later.second); });
    }
    // Where the moment was not recorded, all that is known is when the operation ran.
    constexpr qint64 slack = 1'000;
    const qint64 setAt = moment - m_clock.offset - entry.action.ttl.count();
    return setAt >= entry.time.toMSecsSinceEpoch() - slack &&
           setAt <= entry.lastWritten().toMSecsSinceEpoch() + entry.action.jitter.count() + slack;
}

Task<Status> Restorer::restoreExpiries(const JobLink* link, std::vector<size_t> indexes) {
    std::vector<ReadTarget> targets;
    targets.reserve(indexes.size());
    for (const size_t index : indexes)
        targets.push_back({m_contents.keys[index]});
    KeyReader reader(*link, m_capabilities);
    Pacer pacer = link->makePacer();
    const auto present = co_await reader.readTogether(&pacer, std::move(targets), KeyReader::Form::Expiries);
    if (!present)
        co_return present.error();

    const qint64 now = m_clock.now();
    Pipeline commands;
    std::vector<size_t> sent;
    for (auto next = present->begin(); const size_t index : indexes) {
        const KeyRecord& key = **next++;
        const Bytes& name = key.name;
        if (key.problem) {
            count(index, key.problem->kind == ErrorKind::NotFound ? expiredDuringUndo()
                                                                  : KeyOutcome::of(*key.problem));
            continue;
        }
        if (key.expiresAt != m_contents.copies[index].expiresAt && !hasGivenExpiry(index, key.expiresAt)) {
            count(index,
                  KeyOutcome::of(KeyOutcome::Kind::Unfit,
                                 Text::tr("Its expiry has been changed since, so it is left as it is.")));
            continue;
        }
        const qint64 expiresAt = m_contents.copies[index].expiresAt;
        const bool expired = expiresAt != 0 && expiresAt <= now;
        if (expired && !m_options.reviveExpired) {
            count(index, KeyOutcome::of(KeyOutcome::Kind::Expired,
                                        Text::tr("Its earlier expiry has passed, so it is left as it is.")));
            continue;
        }
        sent.push_back(index);
        commands.push_back(ServerClock().expiryCommand(name, expired ? 0 : expiresAt));
        // PERSIST cannot tell a key that has just expired from one that had no expiry.
        commands.emplace_back("EXISTS", name);
    }
    const auto replies = co_await link->link().send(std::move(commands));
    if (!replies)
        co_return replies.error();

    Status status = Done{};
    for (size_t i = 0; i < sent.size(); ++i) {
        const Reply& reply = (*replies)[2 * i];
        if (reply.isError()) {
            count(sent[i], KeyOutcome::of(reply.toError()));
            keepFirstError(status, stopsEverything(reply.toError()) ? Status(reply.toError()) : Done{});
        } else if ((*replies)[2 * i + 1].integer == 0) {
            count(sent[i], expiredDuringUndo());
        } else {
            count(sent[i], {});
            m_observer(m_setup.database, m_contents.keys[sent[i]].name, true);
        }
    }
    co_return status;
}

Task<Status> Restorer::write(KeyWriter* writer, std::vector<Item> items) {
    std::erase_if(items, [this](const Item& item) {
        const bool hasNoValue = m_contents.keys[item.index].type == KeyType::Unknown;
        if (hasNoValue)
            count(item.index, item.renamed ? KeyOutcome::taken() : KeyOutcome::gone());
        return hasNoValue;
    });
    size_t next = 0;
    std::optional<qint64> offset; // within a copy that is read in parts
    const auto readSome = [&] {
        RecordBatch records;
        for (qint64 bytes = 0; next < items.size() && bytes < KeyRecord::partBytes;) {
            const Item& item = items[next];
            qint64 at = offset.value_or(m_contents.copies[item.index].id);
            KeyRecord& record = records.emplace_back(m_reader.nextPart(m_contents, item.index, at));
            if (item.renamed)
                record.name =
                    restoredName(view(record.name), m_plan.entry.id, m_setup.connection->isSharded());
            bytes += record.weight().first + qint64{sizeof(KeyRecord)};
            offset = record.last ? std::nullopt : std::optional(at);
            next += record.last ? 1 : 0;
        }
        return records;
    };
    Status status = Done{};
    while (status && next < items.size()) {
        auto records = co_await offThread(&m_setup.connection->scope(), readSome);
        status = co_await writer->write(std::move(records));
    }
    co_return status;
}

void Restorer::noteWritten(const KeyRecord& key, KeyOutcome outcome) {
    const auto copy = std::ranges::lower_bound(m_contents.copies, key.copyId, {}, &TrashContents::Copy::id);
    if (outcome.kind == KeyOutcome::Kind::Taken && !copy->applied &&
        m_options.onConflict == UndoOptions::OnConflict::Skip)
        outcome = KeyOutcome::of(KeyOutcome::Kind::Gone,
                                 Text::tr("It is still there: the operation was interrupted at this key."));
    count(static_cast<size_t>(copy - m_contents.copies.begin()), outcome);
    m_replaced += outcome.kind == KeyOutcome::Kind::Replaced ? 1 : 0;
    if (outcome.isDone())
        m_observer(m_setup.database, view(key.name), true);
}

void Restorer::count(size_t index, const KeyOutcome& outcome) {
    m_report.count(m_contents.keys[index].name, outcome);
    m_setup.job->advance(1);
}

} // namespace keyscope
