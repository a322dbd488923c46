#include "engine/features/cleanup/undo_plan.h"

#include "engine/base/off_thread.h"
#include "engine/base/seen_names.h"
#include "engine/base/units.h"
#include "engine/keyspace/fingerprint.h"
#include "engine/keyspace/server_identity.h"
#include "engine/keyspace/server_load.h"

#include <QFileInfo>

#include <algorithm>
#include <set>

namespace keyscope {
namespace {

Status readFromDisk(const TrashStore& store, UndoPlan& plan) {
    const auto entry = store.find(plan.request.trashId);
    if (!entry)
        return entry.error();
    if (entry->isBusy())
        return Error{ErrorKind::InvalidInput, Text::tr("Operation %1 is still running.").arg(entry->id)};
    plan.entry = *entry;
    if (!entry->ended.isValid() || entry->needsAttention()) // its last write is then all that tells
        plan.entry.ended = QFileInfo(store.dataPath(entry->id)).lastModified();
    return chooseCopies(store, plan);
}

Fingerprint fingerprintOf(CopyReader& reader, const TrashContents& contents, size_t index) {
    Fingerprint fingerprint;
    qint64 offset = contents.copies[index].id;
    for (bool last = false; !last;) {
        KeyRecord part = reader.nextPart(contents, index, offset);
        last = part.last;
        fingerprint.add(part);
    }
    return fingerprint;
}

/// For the names that have several copies. A name's first copy is what it held before the operation, and
/// counts. But a deletion that is resumed copies a key again if it had not learned whether that key went. If
/// the two differ, both come back.
void chooseAmongRepeated(UndoPlan& plan, const std::map<ByteView, std::vector<size_t>>& repeated,
                         CopyReader& reader) {
    const TrashContents& contents = *plan.contents;
    // Whether the batch that was in doubt had gone through: then some of its keys were not there to be copied
    // again.
    qint64 inDoubt = 0;
    bool wentThrough = false;
    for (const size_t index : plan.chosen) {
        inDoubt += contents.copies[index].applied ? 0 : 1;
        wentThrough |= !contents.copies[index].applied && !repeated.contains(contents.keys[index].name);
    }
    std::set<size_t> dropped;
    for (const auto& [name, indexes] : repeated) {
        const size_t first = indexes.front();
        const size_t last = indexes.back();
        dropped.insert(indexes.begin() + 1, indexes.end());
        for (const size_t later : indexes)
            plan.laterExpiries.emplace(first, contents.copies[later].givenExpiry);
        if (indexes.size() == 1 || plan.entry.action.kind != KeyAction::Kind::Delete)
            continue;
        if (contents.copies[first].applied) {
            plan.laterValues += std::ssize(indexes) - 1;
            continue;
        }
        dropped.erase(last);
        if (fingerprintOf(reader, contents, first).hasValueOf(fingerprintOf(reader, contents, last)))
            dropped.insert(first);
        else
            plan.beside.insert(wentThrough || inDoubt == 1 ? last : first);
    }
    std::erase_if(plan.chosen, [&dropped](size_t index) { return dropped.contains(index); });
}

qint64 memoryOf(const ListedKey& key) {
    return key.bytes >= 0 ? key.bytes
                          : estimateMemory(key.type, std::ssize(key.name) + key.length,
                                           isCollection(key.type) ? key.length : 0);
}

/// Whether an undo has anything to write to another server or database.
bool holdsWholeValues(const UndoPlan& plan) {
    const KeyAction::Kind kind = plan.entry.action.kind;
    if (kind == KeyAction::Kind::Split || kind == KeyAction::Kind::Persist)
        return false;
    if (plan.chosen.empty())
        return kind != KeyAction::Kind::Edit;
    // The editor backs up only the expiry of a big key that it gives a TTL.
    return std::ranges::any_of(
        plan.chosen, [&plan](size_t index) { return plan.contents->keys[index].type != KeyType::Unknown; });
}

} // namespace

Status chooseCopies(const TrashStore& store, UndoPlan& plan) {
    const auto contents = readContents(store.dataPath(plan.entry.id));
    if (!contents)
        return contents.error();
    plan.contents = *contents;
    const KeyList& keys = plan.contents->keys;
    const std::vector<TrashContents::Copy>& copies = plan.contents->copies;
    const std::set<qint64> wanted(plan.request.copies.begin(), plan.request.copies.end());
    plan.chosen.clear();
    for (size_t index = 0; index < copies.size(); ++index) {
        if (wanted.empty() || wanted.contains(copies[index].id))
            plan.chosen.push_back(index);
    }
    plan.isPartial = plan.chosen.size() < copies.size();

    SeenNames seen;
    std::map<ByteView, std::vector<size_t>> repeated;
    for (const size_t index : plan.chosen) {
        if (!seen.insert(keys[index].name))
            repeated[keys[index].name];
    }
    for (size_t i = 0; !repeated.empty() && i < plan.chosen.size(); ++i) {
        if (const auto name = repeated.find(keys[plan.chosen[i]].name); name != repeated.end())
            name->second.push_back(plan.chosen[i]);
    }
    plan.laterValues = 0;
    plan.beside.clear();
    CopyReader reader;
    if (Status opened = reader.open(store.dataPath(plan.entry.id)); !opened)
        return opened;
    chooseAmongRepeated(plan, repeated, reader);
    return Done{};
}

qint64 UndoPlan::addedBytes(UndoOptions::OnConflict onConflict) const {
    qint64 bytes = 0;
    for (const auto& [node, need] : needs)
        bytes += need.added(onConflict);
    return bytes;
}

std::optional<qint64> UndoPlan::room() const {
    std::optional<qint64> bytes;
    for (const auto& [node, need] : needs) {
        if (!need.room)
            return std::nullopt;
        bytes = bytes.value_or(0) + *need.room;
    }
    return bytes;
}

QString UndoPlan::memoryWarning(UndoOptions::OnConflict onConflict) const {
    for (const auto& [node, need] : needs) {
        if (!need.room || need.added(onConflict) <= *need.room)
            continue;
        return Text::tr("The keys do not fit: they take about %1, and %2 has %3 left below maxmemory.")
                   .arg(formatSize(need.added(onConflict)),
                        need.name.isEmpty() ? Text::tr("the server") : need.name, formatSize(*need.room)) +
               ' ' +
               (need.evicts ? Text::tr("It will evict other keys to make room.")
                            : Text::tr("The undo will stop when it is full."));
    }
    return {};
}

Task<Result<bool>> isWhereItWasDone(Connection* connection, QString identity, TrashEntry entry, bool insists,
                                    QList<Bytes> removed, QString* doubt) {
    ServerIdentity recorded = ServerIdentity::fromJson(entry.server);
    recorded.removed = std::move(removed);
    const auto recognition = co_await recognizeServer(connection, entry.database, std::move(recorded));
    if (!isSameServer(identity, entry.source))
        co_return recognition.proven;
    if (recognition.hasOtherIds)
        *doubt = Text::tr("The server has been restarted or replaced since this was done. Nothing else tells "
                          "it apart, so it is taken for the same one.");
    if (recognition.difference.isEmpty() || insists)
        co_return true;
    co_return Error{ErrorKind::OtherServer, Text::tr("%1 seems to lead to another server than the one on "
                                                     "which this was done, so nothing was changed. %2")
                                                .arg(entry.source, recognition.difference)};
}

Task<Result<UndoPlanPtr>> makeUndoPlan(Connection* connection, Trash* trash, JobPtr job,
                                       UndoRequest request) {
    const auto plan = std::make_shared<UndoPlan>();
    plan->request = request;
    job->beginPhase(Text::tr("Reading the trash"), 0);
    const auto read = [&] { return readFromDisk(trash->store(), *plan); };
    const auto status = co_await offThread(&connection->scope(), read);
    if (!status)
        co_return status.error();
    plan->server = co_await trash->describeServer(request.database);
    const auto here = co_await isWhereItWasDone(connection, trash->identity(), plan->entry, request.insists,
                                                QList<Bytes>(), &plan->doubt);
    if (!here)
        co_return here.error();
    plan->inPlace = *here && request.database == plan->entry.database;
    if (!plan->inPlace && !holdsWholeValues(*plan))
        co_return Error{
            ErrorKind::InvalidInput,
            Text::tr("This operation holds no whole values, so it can only be undone where it was "
                     "done: %1, database %2.")
                .arg(plan->entry.source, QString::number(plan->entry.database))};

    if (plan->undoesEdit() && plan->entry.state == TrashEntry::State::Undone)
        co_return Error{ErrorKind::InvalidInput, Text::tr("This edit has been undone already.")};

    const JobLink::Setup setup{connection, request.database, job, request.pace};
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    job->beginPhase(Text::tr("Checking"), std::ssize(plan->chosen));
    Pacer pacer = link->makePacer(2);
    const JobLink::Asking ask = [&plan](size_t first, qint64 size) {
        const size_t end = std::min(plan->chosen.size(), first + static_cast<size_t>(size));
        JobLink::Batch batch{Pipeline(1, Command("TIME")), end, static_cast<qint64>(end - first)};
        for (size_t i = first; i < end; ++i)
            batch.questions.emplace_back("EXISTS", plan->contents->keys[plan->chosen[i]].name);
        return batch;
    };
    const JobLink::Reading note = [&](size_t first, const Replies& replies) {
        const qint64 now = plan->inPlace ? serverTime(replies.front()) : QDateTime::currentMSecsSinceEpoch();
        for (size_t i = 1; i < replies.size(); ++i) {
            const size_t index = plan->chosen[first++];
            const ListedKey& key = plan->contents->keys[index];
            const qint64 moment = plan->contents->copies[index].expiresAt;
            const bool exists = replies[i].integer > 0;
            const bool conflicts = exists && !plan->restoresExpiries() && !plan->undoesEdit();
            if (key.type != KeyType::Unknown && (moment == 0 || moment > now) &&
                (!exists || !plan->restoresExpiries())) {
                UndoPlan::NodeNeed& need = plan->needs[connection->nodeOf(key.name)];
                need.bytes += memoryOf(key);
                need.conflictBytes += conflicts ? memoryOf(key) : 0;
            }
            if (conflicts)
                plan->conflicts.push_back(index);
            if (const qint64 expiresAt = plan->contents->copies[index].expiresAt;
                expiresAt != 0 && expiresAt <= now)
                plan->expired.push_back(index);
        }
        job->advance(std::ssize(replies) - 1);
    };
    const auto checked = co_await link->askAll(&pacer, plan->chosen.size(), ask, note);
    if (!checked)
        co_return checked.error();
    LoadProbe probe(*connection);
    const auto load = co_await probe.look();
    for (auto& [node, need] : plan->needs) {
        const NodeLoad itsLoad = load.of(node);
        need.room = itsLoad.memoryLimit > 0 ? std::optional(itsLoad.room) : std::nullopt;
        need.evicts = itsLoad.evicts;
        need.name = connection->shardName(node);
    }
    co_return UndoPlanPtr(plan);
}

} // namespace keyscope
