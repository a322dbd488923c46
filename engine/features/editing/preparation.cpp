#include "engine/features/editing/preparation.h"

#include "engine/base/units.h"
#include "engine/keyspace/types/type_handler.h"

#include <algorithm>

namespace keyscope {
namespace {

EditStep expiryStep(const Bytes& field, qint64 before, qint64 after) {
    const auto state = [](qint64 time) { return time != 0 ? holding(Bytes::number(time)) : std::nullopt; };
    return {.part = EditStep::FieldExpiry,
            .name = field,
            .before = state(before),
            .after = state(after),
            .implied = true};
}

/// For a step that removes a group or a consumer.
Task<Status> addGroupParts(Link* link, Bytes key, EditStep step, qint64 now, std::vector<EditStep>* steps) {
    const bool wholeGroup = step.part == EditStep::Group;
    const Bytes group = wholeGroup ? step.name : step.group;
    Pipeline questions;
    questions.emplace_back("XPENDING", key, group, "-", "+", mostGroupParts + 1);
    if (wholeGroup)
        questions.emplace_back("XINFO", "CONSUMERS", key, group);
    else
        questions.back().add(step.name);
    const auto replies = co_await link->send(std::move(questions));
    if (!replies)
        co_return replies.error();
    if (const Reply* refusal = firstError(*replies))
        co_return refusal->toError();

    for (const Reply& entry : replies->front().items)
        steps->push_back({.part = EditStep::Pending,
                          .name = entry.at(0).bytes,
                          .before = pendingState(entry, now),
                          .group = group,
                          .implied = true});
    for (size_t i = 0; wholeGroup && i < replies->back().items.size(); ++i)
        steps->push_back({.part = EditStep::Consumer,
                          .name = infoField(replies->back().at(i), "name"),
                          .before = std::vector<Bytes>(),
                          .group = group,
                          .implied = true});
    if (std::ssize(*steps) > mostGroupParts)
        co_return Error{
            ErrorKind::Unsupported,
            Text::tr("More than %1 pending entries and consumers would go with it, too many to undo in "
                     "one step. Acknowledge some first, or use XGROUP in the console.")
                .arg(formatCount(mostGroupParts))};
    co_return Done{};
}

/// It comes first, so that an undo sets it last.
Task<Status> addInsertCursor(Link* link, Edit* edit) {
    const auto next = co_await link->call(Command("ARNEXT", edit->key.name));
    if (!next)
        co_return next.error();
    if (const Bytes index = insertCursorOf(*next); index != "0")
        edit->steps.insert(edit->steps.begin(),
                           {.part = EditStep::InsertCursor, .before = holding(index), .implied = true});
    co_return Done{};
}

Status fillInRename(Edit& edit, const Inspection& inspection) {
    const Found& source = inspection.found.back();
    if (!source.state)
        return Error{ErrorKind::NotFound, Text::tr("What was to be renamed no longer exists.")};
    edit.steps.back().before = source.state;
    if (edit.type() != KeyType::Set)
        edit.steps.front().after = source.state;
    return Done{};
}

} // namespace

Task<Status> completeEdit(Link* link, Edit* edit) {
    if (edit->renames || !edit->steps.back().after) // a second attempt finds them anew
        std::erase_if(edit->steps, [edit](const EditStep& step) {
            return step.implied && (edit->renames || !step.after);
        });
    const auto inspection = co_await inspect(link, edit);
    if (!inspection)
        co_return inspection.error();
    if (edit->ttl && edit->expects == Edit::Key::MustBeNew)
        edit->expiresAt = inspection->now + edit->ttl->count();
    if (!inspection->keyExists() || edit->expects == Edit::Key::MustBeNew)
        co_return Done{};
    if (const Status filled = edit->renames ? fillInRename(*edit, *inspection) : Done{}; !filled)
        co_return filled;

    std::vector<EditStep> steps;
    qint64 lengthAfter = inspection->length;
    const bool sameType =
        inspection->typeName == keyTypeName(edit->type()) || edit->type() == KeyType::Module;
    for (size_t i = 0; i < edit->steps.size(); ++i) {
        EditStep step = edit->steps[i];
        const Found& found = inspection->found[i];
        if (step.part == EditStep::FieldExpiry && !step.implied && !step.before && !step.after) {
            step.before = found.state;
            step.after =
                edit->ttl ? holding(Bytes::number(inspection->now + edit->ttl->count())) : std::nullopt;
            if (step.before == step.after)
                continue;
        }
        if (sameType && step.before && found.state == step.after && step.part != EditStep::ListElement &&
            !edit->renames)
            continue;
        if (comparesOnlyExistence(step) && step.before && found.state)
            step.before = found.state;

        const bool removes = found.state && !step.after && !step.implied;
        if (removes && (step.part == EditStep::Group || step.part == EditStep::Consumer)) {
            const auto added = co_await addGroupParts(link, edit->key.name, step, inspection->now, &steps);
            if (!added)
                co_return added;
        }
        if (const qint64 replaced = inspection->found.front().expiresAt;
            removes && edit->renames && replaced != found.expiresAt)
            steps.push_back(expiryStep(edit->steps.front().name, replaced, found.expiresAt));
        if (removes && found.expiresAt != 0)
            steps.push_back(expiryStep(step.name, found.expiresAt, 0));
        if (step.part != EditStep::FieldExpiry && step.part != EditStep::InsertCursor)
            lengthAfter += int{step.after.has_value()} - int{step.before.has_value()};
        steps.push_back(std::move(step));
    }
    edit->steps = std::move(steps);
    edit->expiresAt = inspection->expiresAt;
    edit->emptiesKey = lengthAfter == 0 && isCollection(edit->type()) && edit->type() != KeyType::Stream;
    Status status = Done{};
    if (edit->emptiesKey && edit->type() == KeyType::Array)
        status = co_await addInsertCursor(link, edit);
    co_return status;
}

} // namespace keyscope
