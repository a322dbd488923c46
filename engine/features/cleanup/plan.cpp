#include "engine/features/cleanup/plan.h"

#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/split.h"
#include "engine/formats/records/caveats.h"
#include "engine/keyspace/big_keys.h"

#include <algorithm>

namespace keyscope {
namespace {

bool suits(const KeyAction& action, const KeyFacts& facts) {
    switch (action.kind) {
    case KeyAction::Kind::Persist:
        return facts.deadline || !facts.ttlKnown;
    case KeyAction::Kind::Trim:
        return handlerOf(facts.type).canBeTrimmed();
    case KeyAction::Kind::Delete:
    case KeyAction::Kind::Expire:
    case KeyAction::Kind::Split:
    case KeyAction::Kind::Edit:
        break;
    }
    return true;
}

bool needsLength(const PlanRequest& request, const ListedKey& key) {
    return lengthCommand(key.type) &&
           (mayBeBigKey(request.bigKeys, key.type, key.bytes) ||
            request.action.kind == KeyAction::Kind::Trim || request.action.kind == KeyAction::Kind::Split);
}

/// Asking for a length counts as a use of the key. That loses nothing only for a key that was used this
/// second, because idle times are not kept more finely.
Task<Status> keepJustUsed(const JobLink* link, Pacer* pacer, std::vector<ListedKey*>* keys) {
    const std::vector<ListedKey*> all = std::exchange(*keys, {});
    for (size_t first = 0; first < all.size();) {
        const size_t count = std::min(all.size() - first, static_cast<size_t>(pacer->batchSize()));
        Pipeline questions;
        for (size_t i = first; i < first + count; ++i)
            questions.emplace_back("OBJECT", "IDLETIME", all[i]->name);
        const auto replies = co_await link->send(pacer, static_cast<qint64>(count), std::move(questions));
        if (!replies)
            co_return replies.error();
        for (const Reply& idle : *replies) {
            if (idle.isInteger() && idle.integer <= 1)
                keys->push_back(all[first]);
            ++first;
        }
    }
    co_return Done{};
}

Task<Status> measure(JobLink::Setup setup, Plan* plan) {
    const auto link = co_await JobLink::openForReading(setup);
    if (!link)
        co_return link.error();
    setup.job->beginPhase(Text::tr("Measuring"), 0);
    std::function<bool(const ListedKey&)> wanted = hasDoubtfulSize;
    const auto pick = [&] {
        std::vector<ListedKey*> keys;
        for (ListedKey& key : plan->keys) {
            if (wanted(key))
                keys.push_back(&key);
        }
        return keys;
    };
    Pacer pacer = link->makePacer();
    auto keys = co_await offThread(&link->scope(), pick);
    auto status = co_await fetchSizes(&*link, &pacer, std::move(keys));
    wanted = std::bind_front(needsLength, std::cref(plan->request));
    keys = co_await offThread(&link->scope(), pick);
    const PlanRequest& request = plan->request;
    if (link->link().touchesKeys() && request.selection.filter.idleFor)
        keys.clear();
    else if (status && link->link().touchesKeys() && request.shown)
        status = co_await keepJustUsed(&*link, &pacer, &keys);
    if (status)
        status = co_await fetchLengths(&*link, &pacer, std::move(keys));
    co_return status;
}

/// Finds what the backups will lack, and which keys can have none.
Task<Status> findCaveats(JobLink::Setup setup, Plan* plan) {
    const Capabilities& can = plan->capabilities;
    if (std::ranges::none_of(plan->keys, [&can](const ListedKey& key) {
            return can.readerOf(key).infoCommand({}).has_value();
        }))
        co_return Done{};
    const auto link = co_await JobLink::openForReading(setup);
    if (!link)
        co_return link.error();
    Caveats lacking;
    Caveats impossible;
    Pacer pacer = link->makePacer(4);
    std::vector<const ListedKey*> asked;
    for (const ListedKey& key : plan->keys) {
        const TypeHandler& reader = can.readerOf(key);
        // Asking counts as a use of the key. Only a server with XNACK has anything to tell of a stream.
        const bool isWorthAUse = key.type != KeyType::Stream || can.streams.releases;
        if (key.type != KeyType::Unknown && reader.paging() == Paging::Whole && !fitsOneCommand(key))
            impossible.add(key.name, {whyNotDumped(key).message});
        else if (reader.infoCommand(key.name) &&
                 (!link->link().touchesKeys() || (isWorthAUse && !plan->request.selection.filter.idleFor)))
            asked.push_back(&key);
    }
    const JobLink::Asking ask = [&](size_t first, qint64 size) {
        JobLink::Batch batch{.end = first};
        for (; batch.end < asked.size() && batch.units < size; ++batch.end, ++batch.units)
            batch.questions.push_back(*can.readerOf(*asked[batch.end]).infoCommand(asked[batch.end]->name));
        return batch;
    };
    const JobLink::Reading read = [&](size_t index, const Replies& replies) {
        for (const Reply& info : replies) {
            const ListedKey& key = *asked[index++];
            if (const auto caveats = can.caveatsOf(key, info))
                lacking.add(key.name, *caveats);
            else
                impossible.add(key.name, {caveats.error().message});
        }
    };
    auto status = co_await link->askAll(&pacer, asked.size(), ask, read);
    if (!status)
        co_return status;
    for (const QString& note : impossible.notes())
        plan->backupWarnings << Text::tr("There can be no backup of %1 Such a key is left alone.").arg(note);
    for (const QString& note : lacking.notes())
        plan->backupWarnings << Text::tr("In the backup of %1").arg(note);
    co_return Done{};
}

void addTotals(Plan& plan) {
    const auto weight = [&plan](size_t index) {
        return std::pair(plan.keys[index].bytes, plan.keys[index].length);
    };
    for (size_t index = 0; index < plan.keys.size(); ++index) {
        plan.bytes += plan.keys[index].knownBytes();
        if (plan.isBig(plan.keys[index]))
            plan.bigKeys.push_back(index);
        if (!plan.largestKey || weight(index) > weight(*plan.largestKey))
            plan.largestKey = index;
    }
    std::ranges::stable_sort(plan.bigKeys, std::greater(), weight);
}

void addWarnings(Plan& plan, std::optional<qint64> freeDiskBytes) {
    const Capabilities& can = plan.capabilities;
    const KeyAction::Kind kind = plan.request.action.kind;
    std::map<KeyType, qint64> types;
    qint64 overBulkLimit = 0, drained = 0, unsized = 0;
    for (const ListedKey& key : plan.keys) {
        ++types[key.type];
        const qint64 largestPart = key.type == KeyType::String ? (key.length < 0 ? key.bytes : key.length)
                                   : key.length > 0            ? key.bytes / key.length
                                                               : 0;
        overBulkLimit += can.bulkLimit && largestPart > *can.bulkLimit ? 1 : 0;
        drained += plan.drains(key, false, can.unlink) ? 1 : 0;
        unsized += lengthCommand(key.type) && key.bytes == ListedKey::unknown ? 1 : 0;
    }

    if (can.refusesWrites && kind == KeyAction::Kind::Delete)
        plan.warnings << Text::tr("The server will refuse to delete. %1").arg(can.refusesWrites->message);
    else if (can.refusesWrites && can.refusesWrites->kind != ErrorKind::Forbidden &&
             can.refusesWrites->kind != ErrorKind::Unsupported)
        plan.warnings << can.refusesWrites->message;
    if (types.contains(KeyType::Unknown))
        plan.warnings << Text::tr("This user has no access to %1 in the list.")
                             .arg(formatKeys(types[KeyType::Unknown]));
    if (unsized > 0)
        plan.warnings << Text::tr(
            "The server does not tell sizes, so big keys are known by their length only.");
    if (kind == KeyAction::Kind::Persist || kind == KeyAction::Kind::Split)
        return;

    QStringList& warnings = plan.backupWarnings;
    for (const auto& [type, count] : types) {
        if (can.cannotCopy.contains(type) && !isNewerType(type))
            warnings << Text::tr("%1 of type %2 cannot be backed up and will be left alone. %3")
                            .arg(formatKeys(count), keyTypeName(type), can.cannotCopy.at(type).message);
        else if (can.cannotRestore.contains(type))
            warnings << Text::tr("This user could not restore %1 of type %2. %3")
                            .arg(formatKeys(count), keyTypeName(type), can.cannotRestore.at(type).message);
        else if (can.deniedExtras.contains(type))
            warnings << Text::tr("This user may not use %1, which an undo needs for some keys of type %2.")
                            .arg(can.deniedExtras.at(type).join(", "), keyTypeName(type));
    }
    if (overBulkLimit > 0)
        warnings << Text::tr("%1 could not be restored here: a string or an element is longer than the "
                             "server's proto-max-bulk-len of %2.")
                        .arg(formatKeys(overBulkLimit), formatSize(*can.bulkLimit));
    if (kind == KeyAction::Kind::Delete && !can.rename && !can.transactions)
        warnings << Text::tr("No safe backup can be made here, because the server has neither transactions "
                             "nor RENAMENX. The keys can be deleted only without one.");
    else if (kind == KeyAction::Kind::Delete && !can.rename && (can.outOfMemory || drained > 0))
        warnings << Text::tr(
            "Without RENAMENX some keys cannot be deleted safely here, and will be left alone.");
    if (can.outOfMemory)
        warnings << Text::tr(
            "The server is over its memory limit. An undo will work only once there is room again.");
    if (freeDiskBytes && plan.bytes > *freeDiskBytes)
        warnings << Text::tr("The backup may not fit: the disk has %1 free. If it fills up, the work stops "
                             "and nothing is lost.")
                        .arg(formatSize(*freeDiskBytes));
}

} // namespace

Bytes Plan::exampleKey() const {
    const auto readable =
        std::ranges::find_if(keys, [](const ListedKey& key) { return key.type != KeyType::Unknown; });
    return toBytes(readable == keys.end() ? keys[0].name : readable->name);
}

bool Plan::isBig(const ListedKey& key) const {
    return isBigKey(request.bigKeys, key.type, key.bytes, key.length);
}

bool Plan::drains(const ListedKey& key, bool preferred, bool hasUnlink) const {
    // Without UNLINK, raising the limits must not bring a blocking DEL back.
    return isCollection(key.type) && handlerOf(key.type).canBeDrained() &&
           (hasUnlink ? preferred && isBig(key) : isBig(key) || !fitsOneCommand(key));
}

QString Plan::explainRemoval(const ListedKey& key, bool drainPreferred) const {
    if (drains(key, drainPreferred, capabilities.unlink))
        return capabilities.unlink
                   ? Text::tr(
                         "Emptied piece by piece, as you chose, so that its memory comes back gradually.")
                   : Text::tr("Emptied piece by piece, because UNLINK is not available here and DEL would "
                              "block the server.");
    if (key.type == KeyType::String)
        return Text::tr("Removed by one %1. A string is a single block of memory and is freed at once; no "
                        "lazyfree setting changes that.")
            .arg(capabilities.deleteCommand());
    if (!capabilities.unlink)
        return Text::tr("Removed by one DEL.");

    QString text = Text::tr("Removed by UNLINK: the name goes at once. Redis frees a value of more than 64 "
                            "allocations in the background.");
    if (capabilities.lazyDelete)
        text = joinSentences(
            {text, *capabilities.lazyDelete
                       ? Text::tr("DEL would do the same here (lazyfree-lazy-user-del is on).")
                       : Text::tr("DEL would block the server (lazyfree-lazy-user-del is off).")});
    if (capabilities.lazyExpire == false)
        text = joinSentences(
            {text, Text::tr("Letting it expire would block it (lazyfree-lazy-expire is off).")});
    return text;
}

Task<Result<PlanPtr>> makePlan(Connection* connection, JobPtr job, PlanRequest request,
                               std::optional<qint64> freeDiskBytes, Task<QJsonObject> server) {
    const auto plan = std::make_shared<Plan>();
    KeySelection selection = request.selection;
    selection.countMissing();
    request.selection.names.reset();
    plan->request = request;
    // The keys of a resume have fitted once, so those that no longer do are counted.
    const FactFilter again = request.resumes.isEmpty() ? FactFilter() : std::exchange(selection.filter, {});
    const JobLink::Setup setup{connection, request.database, job, request.pace};

    const bool bulk = !selection.isSingleKey();
    plan->warnings = request.notes;
    qint64 unsuitable = 0;
    const SelectionSink collect = [&](ByteView name, const KeyFacts& facts) {
        if (bulk && isProtectedKey(request.protectedPatterns, name))
            ++plan->protectedKeys;
        else if (const auto fits = stillFits(again, request.ownReads, name, facts); fits && !*fits)
            ++plan->unfitKeys;
        else if (!suits(request.action, facts))
            ++unsuitable;
        else
            plan->keys.add(listedKey(name, facts));
    };
    const FactProbe probe{.ttl = request.shown || request.action.kind == KeyAction::Kind::Persist,
                          .size = true,
                          .samples = (again.largerThan ? exactSizeProbe : sizeProbe).samples};
    auto status = co_await selectKeys(setup, selection, again.extend(probe), collect);
    plan->server = co_await server;
    if (!status)
        co_return status.error();
    plan->notFound = request.resumes.isEmpty() ? selection.notFound() : 0;
    if (plan->notFound > 0)
        plan->warnings << describeNotFound(plan->notFound);
    if (plan->protectedKeys > 0)
        plan->warnings << Text::tr("Left out, because a protected pattern matches: %1.")
                              .arg(formatKeys(plan->protectedKeys));
    if (plan->unfitKeys > 0)
        plan->warnings << Text::tr("Left out, because they no longer fit the selection: %1.")
                              .arg(formatKeys(plan->unfitKeys));
    if (unsuitable > 0 && request.action.kind == KeyAction::Kind::Trim)
        plan->warnings << Text::tr(
                              "Left out, because only lists, sorted sets and streams can be trimmed: %1.")
                              .arg(formatKeys(unsuitable));
    if (plan->keys.empty())
        co_return PlanPtr(plan);

    // Also if nobody sees them: neighbours in a scan share the low bits of their hashes, and would all fall
    // into one bucket of the server's table of watched keys.
    const auto sort = [&] {
        if (request.shown)
            plan->keys.sortByName();
        else
            plan->keys.sortByBytes();
        return Done{};
    };
    co_await offThread(&connection->scope(), sort);
    auto probing = probeCapabilities(connection, request.database, plan->exampleKey());
    status = co_await measure(setup, plan.get());
    auto capabilities = co_await probing;
    if (status && request.action.kind == KeyAction::Kind::Split)
        status = checkSplit(request.action, plan->keys);
    if (!status)
        co_return status.error();
    if (!capabilities)
        co_return capabilities.error();
    plan->capabilities = std::move(*capabilities);
    if (request.action.kind != KeyAction::Kind::Persist && request.action.kind != KeyAction::Kind::Split)
        status = co_await findCaveats(setup, plan.get());
    if (!status)
        co_return status.error();

    const auto conclude = [&] {
        addTotals(*plan);
        addWarnings(*plan, freeDiskBytes);
        return PlanPtr(plan);
    };
    auto finished = co_await offThread(&connection->scope(), conclude);
    co_return finished;
}

} // namespace keyscope
