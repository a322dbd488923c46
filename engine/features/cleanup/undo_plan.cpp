#include "engine/features/cleanup/undo_plan.h"

#include "engine/base/off_thread.h"
#include "engine/base/seen_names.h"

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
    return chooseCopies(store, plan);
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

    // A name's first copy is what it held before the operation. A deletion that is resumed copies a key again
    // if it had not learned whether that key went, and then the later copy is the one that did.
    SeenNames seen;
    std::map<ByteView, std::optional<size_t>> repeated;
    for (const size_t index : plan.chosen) {
        if (!seen.insert(keys[index].name))
            repeated.emplace(keys[index].name, std::nullopt);
    }
    plan.laterValues = 0;
    for (size_t i = 0; !repeated.empty() && i < plan.chosen.size(); ++i) {
        const auto name = repeated.find(keys[plan.chosen[i]].name);
        if (name == repeated.end())
            continue;
        std::optional<size_t>& counted = name->second;
        if (!counted || (plan.entry.action.kind == KeyAction::Kind::Delete && !copies[*counted].applied))
            counted = plan.chosen[i];
        else if (copies[*counted].applied)
            ++plan.laterValues;
    }
    std::erase_if(plan.chosen, [&](size_t index) {
        const auto name = repeated.find(plan.contents->keys[index].name);
        return name != repeated.end() && name->second != index;
    });
    return Done{};
}

Task<Result<UndoPlanPtr>> makeUndoPlan(Connection* connection, QString identity, TrashStore store, JobPtr job,
                                       UndoRequest request) {
    const auto plan = std::make_shared<UndoPlan>();
    plan->request = request;
    job->beginPhase(Text::tr("Reading the trash"), 0);
    const auto read = [&] { return readFromDisk(store, *plan); };
    const auto status = co_await offThread(&connection->scope(), read);
    if (!status)
        co_return status.error();
    plan->inPlace = isSameServer(identity, plan->entry.source) && request.database == plan->entry.database;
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
    for (size_t first = 0; first < plan->chosen.size();) {
        const size_t count = std::min(plan->chosen.size() - first, static_cast<size_t>(pacer.batchSize()));
        Pipeline questions;
        questions.emplace_back("TIME");
        for (size_t i = first; i < first + count; ++i)
            questions.emplace_back("EXISTS", plan->contents->keys[plan->chosen[i]].name);
        const auto replies = co_await link->send(&pacer, static_cast<qint64>(count), std::move(questions));
        if (!replies)
            co_return replies.error();
        const qint64 now = plan->inPlace ? serverTime(replies->front()) : QDateTime::currentMSecsSinceEpoch();
        for (size_t i = 1; i <= count; ++i) {
            const size_t index = plan->chosen[first++];
            if ((*replies)[i].integer > 0 && !plan->restoresExpiries() && !plan->undoesEdit())
                plan->conflicts.push_back(index);
            if (const qint64 expiresAt = plan->contents->copies[index].expiresAt;
                expiresAt != 0 && expiresAt <= now)
                plan->expired.push_back(index);
        }
        job->advance(static_cast<qint64>(count));
    }
    co_return UndoPlanPtr(plan);
}

} // namespace keyscope
