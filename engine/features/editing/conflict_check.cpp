// The part of inspection.h that finds conflicts.

#include "engine/base/checksum.h"
#include "engine/base/units.h"
#include "engine/features/editing/edits.h"
#include "engine/features/editing/inspection.h"
#include "engine/formats/records/json_path.h"

#include <algorithm>

namespace keyscope {
namespace {

using Kind = Conflict::Kind;

QString partName(const EditStep& step) {
    const QString name = shortName(step.name);
    switch (step.part) {
    case EditStep::Field:
        return Text::tr("The field %1").arg(name);
    case EditStep::FieldExpiry:
        return Text::tr("The TTL of the field %1").arg(name);
    case EditStep::Member:
    case EditStep::Score:
        return Text::tr("The member %1").arg(name);
    case EditStep::Entry:
        return Text::tr("The entry %1").arg(name);
    case EditStep::Group:
        return Text::tr("The group %1").arg(name);
    case EditStep::Consumer:
        return Text::tr("The consumer %1").arg(name);
    case EditStep::Pending:
        return Text::tr("The pending entry %1").arg(name);
    case EditStep::Cell:
        return Text::tr("The cell %1").arg(name);
    case EditStep::Vector:
    case EditStep::Attributes:
        return Text::tr("The element %1").arg(name);
    case EditStep::String:
    case EditStep::Range:
    case EditStep::Json:
    case EditStep::ListElement:
    case EditStep::InsertCursor:
        break;
    }
    return Text::tr("The value");
}

/// The edit as one that makes the key again, if its steps can stand alone.
std::optional<Edit> asNewKey(Edit edit) {
    const auto standsAlone = [](const EditStep& step) {
        return step.after && step.part != EditStep::Range && step.part != EditStep::Attributes &&
               !concernsGroups(step) && (step.part != EditStep::Json || step.name == jsonRoot);
    };
    if (edit.renames || edit.steps.front().part == EditStep::FieldExpiry ||
        !std::ranges::all_of(edit.steps, standsAlone))
        return std::nullopt;
    edit.expects = Edit::Key::MayBeNew;
    edit.expiresAt = 0;
    for (EditStep& step : edit.steps)
        step = {.part = step.part, .name = step.name, .after = step.after, .implied = step.implied};
    return edit;
}

std::optional<Conflict> judgeKey(const Edit& edit, const Inspection& inspection) {
    const PartState& mine = edit.steps.front().after;
    const bool needsKey =
        edit.expects == Edit::Key::MustExist ||
        std::ranges::any_of(edit.steps, [](const EditStep& step) { return step.before.has_value(); });
    if (!inspection.keyExists() && needsKey)
        return Conflict{
            Kind::Gone, Text::tr("The key has expired or was deleted."), {}, mine, asNewKey(edit)};
    if (!inspection.keyExists())
        return std::nullopt;
    const bool whole = edit.type() == KeyType::String || edit.type() == KeyType::Module;
    if (edit.expects == Edit::Key::MustBeNew || (whole && !edit.steps.front().before))
        return Conflict{Kind::Taken, Text::tr("A key of this name exists."), {}, mine};
    if (!inspection.hasType(edit.type()))
        return Conflict{
            Kind::Retyped,
            Text::tr("The key has been replaced by one of the type %1.").arg(shortName(inspection.typeName)),
            {},
            mine};
    return std::nullopt;
}

std::optional<Conflict> judgeExpiries(Edit edit, const Inspection& inspection) {
    bool passed = !inspection.keyExists() && edit.expiresAt != 0 && edit.expiresAt <= inspection.now;
    if (passed)
        edit.expiresAt = 0;
    for (EditStep& step : edit.steps) {
        if (step.part == EditStep::FieldExpiry && step.after &&
            step.after->front().toLongLong() <= inspection.now) {
            step.after.reset();
            passed = true;
        }
    }
    if (!passed)
        return std::nullopt;
    return Conflict{
        .kind = Kind::Expired, .explanation = Text::tr("Its expiry has passed since."), .anyway = edit};
}

std::optional<Conflict> judgeListPlace(Edit edit, const Inspection& inspection) {
    EditStep& step = edit.steps.front();
    const Found& found = inspection.found.front();
    const auto moved = [](const std::optional<quint32>& expected, const std::optional<Bytes>& neighbour) {
        return expected && (!neighbour || crc32Of(view(*neighbour)) != *expected);
    };
    const bool shifted = moved(step.place.previous, found.previous) || moved(step.place.next, found.next) ||
                         (isAmongEquals(step) && inspection.length != step.place.length);
    if (found.state == step.before && !shifted)
        return std::nullopt;

    Conflict conflict{Kind::Shifted, Text::tr("The list has changed at this index."), found.state,
                      step.after};
    if (step.before && !found.state) { // the list has become shorter
        conflict.explanation = Text::tr("The list no longer reaches this index.");
        step.position = EditStep::listEnd;
    }
    step.before = found.state;
    step.place = {};
    if (step.before || step.after)
        conflict.anyway = edit;
    return conflict;
}

Conflict conflictAt(Edit edit, size_t index, const Found& found) {
    EditStep& step = edit.steps[index];
    Conflict conflict{!found.state   ? Kind::Gone
                      : !step.before ? Kind::Taken
                                     : Kind::Changed,
                      {},
                      found.state,
                      step.after};
    conflict.explanation = (conflict.kind == Kind::Gone    ? Text::tr("%1 is no longer there.")
                            : conflict.kind == Kind::Taken ? Text::tr("%1 exists already.")
                                                           : Text::tr("%1 has changed on the server."))
                               .arg(partName(step));
    step.before = found.state;
    const bool fits = step.part != EditStep::Range ||
                      (found.state && found.state->front().size() == step.after->front().size());
    if (fits && !found.cut && !comparesOnlyExistence(step) && (step.before || step.after))
        conflict.anyway = edit;
    return conflict;
}

} // namespace

bool isAmongEquals(const EditStep& step) {
    if (step.part != EditStep::ListElement || !step.before)
        return false;
    const quint32 own = crc32Of(view(step.before->front()));
    return step.place.previous == own || step.place.next == own;
}

std::optional<Conflict> checkForConflict(const Edit& edit, const Inspection& inspection) {
    if (auto conflict = judgeKey(edit, inspection))
        return conflict;
    if (auto conflict = judgeExpiries(edit, inspection))
        return conflict;
    if (edit.type() == KeyType::List)
        return inspection.keyExists() ? judgeListPlace(edit, inspection) : std::nullopt;
    for (size_t i = 0; i < edit.steps.size(); ++i) {
        const EditStep& step = edit.steps[i];
        const Found& found = inspection.found[i];
        if (comparesOnlyExistence(step) ? found.state.has_value() != step.before.has_value()
                                        : found.state != step.before)
            return conflictAt(edit, i, found);
    }
    return std::nullopt;
}

Task<> locate(Link* link, const Edit* edit, Conflict* conflict) {
    constexpr qint64 farthest = 200'000; // a few milliseconds of the server's time
    const EditStep& step = edit->steps.front();
    if (!step.before || isAmongEquals(step))
        co_return;
    const qint64 direction = step.position < 0 || step.position > farthest / 2 ? -1 : 1;
    const Command search("LPOS", edit->key.name, step.before->front(), "RANK", direction, "COUNT", 2,
                         "MAXLEN", farthest);
    const auto places = co_await link->call(search);
    if (!places || places->items.size() != 1)
        co_return;
    conflict->movedTo = places->at(0).integer;
    conflict->explanation = Text::tr("The list has shifted, and this element is now at index %1.")
                                .arg(formatCount(*conflict->movedTo));
    conflict->anyway = *edit;
    conflict->anyway->steps.front().position = *conflict->movedTo;
    conflict->anyway->steps.front().place = {};
}

} // namespace keyscope
