#include "engine/features/editing/edits.h"

#include "engine/base/units.h"
#include "engine/formats/records/json_path.h"
#include "engine/formats/records/vectors.h"

namespace keyscope {
namespace {

using Words = std::vector<Bytes>;

/// The step that adds `element`.
EditStep stepAdding(KeyType type, const Element& element) {
    switch (type) {
    case KeyType::String:
        return {.part = EditStep::String, .after = holding(element.value)};
    case KeyType::Hash:
        return {.part = EditStep::Field, .name = element.name, .after = holding(element.value)};
    case KeyType::Set:
        return {.part = EditStep::Member, .name = element.name, .after = holding(element.name)};
    case KeyType::SortedSet:
        return {.part = EditStep::Score, .name = element.name, .after = holding(element.value)};
    case KeyType::List:
        return {
            .part = EditStep::ListElement, .after = holding(element.value), .position = EditStep::listEnd};
    case KeyType::Stream:
        return {.part = EditStep::Entry, .name = element.name, .after = element.fields};
    case KeyType::Array:
        return {.part = EditStep::Cell, .name = element.name, .after = holding(element.value)};
    case KeyType::VectorSet:
        return {.part = EditStep::Vector,
                .name = element.name,
                .after = Words{element.value, attributesOf(element), {}, {}}};
    case KeyType::Module:
    case KeyType::Unknown:
        break;
    }
    return {.part = EditStep::Json, .name = jsonRoot, .after = holding(element.value)};
}

EditStep stepRemoving(KeyType type, const Element& element, const ListPlace& place = {}) {
    EditStep step = stepAdding(type, element);
    std::swap(step.before, step.after);
    step.position = type == KeyType::List ? element.name.toLongLong() : 0;
    step.place = place;
    return step;
}

QString nameOfElement(KeyType type, const Bytes& name) {
    return (type == KeyType::Hash        ? Text::tr("field “%1”")
            : type == KeyType::List      ? Text::tr("element %1")
            : type == KeyType::Array     ? Text::tr("cell %1")
            : type == KeyType::VectorSet ? Text::tr("element “%1”")
            : type == KeyType::Stream    ? Text::tr("entry %1")
                                         : Text::tr("member “%1”"))
        .arg(shortName(name));
}

Edit onPending(const KeyRef& key, const Bytes& group, const std::vector<Bytes>& ids, const PartState& after,
               const QString& sentence) {
    const QString what = ids.size() == 1 ? nameOfElement(KeyType::Stream, ids.front())
                                         : formatAmount(std::ssize(ids), Noun::Entry);
    Edit edit{key, {}, sentence.arg(what, shortName(group), shortName(key.name))};
    for (const Bytes& id : ids)
        edit.steps.push_back(
            {.part = EditStep::Pending, .name = id, .before = Words(3), .after = after, .group = group});
    return edit;
}

} // namespace

QString shortName(const Bytes& name) {
    return name.isEmpty() ? Text::tr("(empty)") : abbreviate(view(name), 60);
}

Edit changeString(const KeyRef& key, const Bytes& before, const Bytes& after) {
    return {key,
            {{EditStep::String, {}, holding(before), holding(after)}},
            Text::tr("Changed %1").arg(shortName(key.name))};
}

Edit changeRange(const KeyRef& key, qint64 offset, const Bytes& before, const Bytes& after) {
    return {key,
            {{EditStep::Range, {}, holding(before), holding(after), offset}},
            Text::tr("Changed %1 from byte %2").arg(shortName(key.name), formatCount(offset))};
}

Edit changeDocument(const KeyRef& key, const Bytes& path, const Bytes& before, const Bytes& after) {
    return {key,
            {{EditStep::Json, path, holding(before), holding(after)}},
            path == jsonRoot ? Text::tr("Changed %1").arg(shortName(key.name))
                             : Text::tr("Changed $%1 of %2").arg(shortName(path), shortName(key.name))};
}

Edit createKey(const KeyRef& key, KeyType type, const Element& first, std::optional<Millis> ttl) {
    return {key,
            {stepAdding(type, first)},
            Text::tr("Created %1").arg(shortName(key.name)),
            Edit::Key::MustBeNew,
            ttl};
}

Edit addElement(const KeyRef& key, KeyType type, const Element& added) {
    const QString what = type == KeyType::List     ? Text::tr("an element")
                         : type == KeyType::Stream ? Text::tr("an entry")
                                                   : nameOfElement(type, added.name);
    return {key, {stepAdding(type, added)}, Text::tr("Added %1 to %2").arg(what, shortName(key.name))};
}

Edit insertIntoList(const KeyRef& key, qint64 index, const ListPlace& place, const Bytes& value) {
    Edit edit = addElement(key, KeyType::List, {{}, value});
    edit.steps.front().position = index;
    edit.steps.front().place = place;
    return edit;
}

Edit changeElement(const KeyRef& key, KeyType type, const Element& element, const ListPlace& place,
                   const Bytes& value) {
    EditStep step = stepRemoving(type, element, place);
    step.after = holding(value);
    const QString sentence =
        type == KeyType::SortedSet ? Text::tr("Changed the score of %1 in %2") : Text::tr("Changed %1 of %2");
    return {key, {step}, sentence.arg(nameOfElement(type, element.name), shortName(key.name))};
}

Edit changeAttributes(const KeyRef& key, const Bytes& element, const Bytes& before, const Bytes& after) {
    return {key,
            {{EditStep::Attributes, element, holding(before), holding(after)}},
            Text::tr("Changed the attributes of %1 in %2")
                .arg(nameOfElement(KeyType::VectorSet, element), shortName(key.name))};
}

Edit removeElements(const KeyRef& key, KeyType type, const std::vector<Element>& elements,
                    const ListPlace& place) {
    const QString what = elements.size() == 1 ? nameOfElement(type, elements.front().name)
                                              : formatAmount(std::ssize(elements), Noun::Element);
    Edit edit{key, {}, Text::tr("Removed %1 from %2").arg(what, shortName(key.name))};
    for (const Element& element : elements)
        edit.steps.push_back(stepRemoving(type, element, place));
    return edit;
}

Edit renameElement(const KeyRef& key, KeyType type, const Bytes& name, const Bytes& newName) {
    // Added first: removing the only element would take the key and its TTL along.
    return {.key = key,
            .steps = {stepAdding(type, {newName}), stepRemoving(type, {name})},
            .description = Text::tr("Renamed %1 of %2 to %3")
                               .arg(nameOfElement(type, name), shortName(key.name), shortName(newName)),
            .renames = true};
}

Edit expireField(const KeyRef& key, const Bytes& field, std::optional<Millis> ttl) {
    const QString what = nameOfElement(KeyType::Hash, field);
    return {.key = key,
            .steps = {{EditStep::FieldExpiry, field}},
            .description = ttl ? Text::tr("Set the TTL of %1 of %2 to %3")
                                     .arg(what, shortName(key.name), formatDuration(*ttl))
                               : Text::tr("Removed the TTL of %1 of %2").arg(what, shortName(key.name)),
            .ttl = ttl};
}

Edit createGroup(const KeyRef& key, const Bytes& group, const Bytes& lastId) {
    return {key,
            {{EditStep::Group, group, std::nullopt, Words{lastId, {}}}},
            Text::tr("Added group %1 to %2").arg(shortName(group), shortName(key.name))};
}

Edit moveGroup(const KeyRef& key, const Bytes& group, const Bytes& lastId) {
    return {
        key,
        {{EditStep::Group, group, Words(2), Words{lastId, {}}}},
        Text::tr("Moved group %1 of %2 to %3").arg(shortName(group), shortName(key.name), shortName(lastId))};
}

Edit removeGroup(const KeyRef& key, const Bytes& group) {
    return {key,
            {{EditStep::Group, group, Words(2)}},
            Text::tr("Removed group %1 from %2").arg(shortName(group), shortName(key.name))};
}

Edit createConsumer(const KeyRef& key, const Bytes& group, const Bytes& consumer) {
    return {key,
            {{.part = EditStep::Consumer, .name = consumer, .after = Words(), .group = group}},
            Text::tr("Added consumer %1 to group %2 of %3")
                .arg(shortName(consumer), shortName(group), shortName(key.name))};
}

Edit removeConsumer(const KeyRef& key, const Bytes& group, const Bytes& consumer) {
    return {key,
            {{.part = EditStep::Consumer, .name = consumer, .before = Words(), .group = group}},
            Text::tr("Removed consumer %1 from group %2 of %3")
                .arg(shortName(consumer), shortName(group), shortName(key.name))};
}

Edit acknowledge(const KeyRef& key, const Bytes& group, const std::vector<Bytes>& ids) {
    return onPending(key, group, ids, std::nullopt, Text::tr("Acknowledged %1 in group %2 of %3"));
}

Edit claim(const KeyRef& key, const Bytes& group, const std::vector<Bytes>& ids, const Bytes& consumer) {
    return onPending(key, group, ids, Words{consumer, {}, {}}, Text::tr("Claimed %1 in group %2 of %3"));
}

} // namespace keyscope
