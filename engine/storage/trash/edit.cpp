#include "engine/storage/trash/edit.h"

#include "engine/storage/trash/records.h"

#include <algorithm>
#include <array>

namespace keyscope {
namespace {

struct PartInfo {
    KeyType type;
    /// -1: any number.
    qint64 words;
};

constexpr std::array<PartInfo, 16> partInfos{{{KeyType::String, 1},
                                              {KeyType::String, 1},
                                              {KeyType::Module, 1},
                                              {KeyType::Hash, 1},
                                              {KeyType::Hash, 1},
                                              {KeyType::Set, 1},
                                              {KeyType::SortedSet, 1},
                                              {KeyType::List, 1},
                                              {KeyType::Stream, -1},
                                              {KeyType::Stream, 2},
                                              {KeyType::Stream, 0},
                                              {KeyType::Stream, 3},
                                              {KeyType::Array, 1},
                                              {KeyType::VectorSet, 4},
                                              {KeyType::VectorSet, 1},
                                              {KeyType::Array, 1}}};

void putState(RecordBuilder& record, const PartState& state) {
    record.number(state ? std::ssize(*state) + 1 : 0);
    for (const Bytes& word : state.value_or(std::vector<Bytes>()))
        record.bytes(view(word));
}

/// False if it does not fit the part.
bool takeState(FieldCursor& fields, EditStep::Part part, PartState& state) {
    const qint64 words = fields.number() - 1;
    if (words >= 0)
        state.emplace();
    while (state && std::ssize(*state) < words && fields.ok())
        state->push_back(toBytes(fields.bytes()));
    return !state || partInfos[part].words < 0 || partInfos[part].words == words;
}

Element earlierElement(const EditStep& step) {
    const std::vector<Bytes>& words = *step.before;
    if (step.part == EditStep::Entry || step.part == EditStep::Attributes)
        return {step.name, {}, words};
    if (step.part == EditStep::Vector)
        return {step.name, words[0], {words[1]}};
    return {step.part == EditStep::ListElement ? Bytes::number(step.position) : step.name, words.front()};
}

std::optional<quint32> takeChecksum(FieldCursor& fields) {
    const qint64 number = fields.number();
    return number > 0 ? std::optional(static_cast<quint32>(number - 1)) : std::nullopt;
}

} // namespace

KeyType Edit::type() const {
    return steps.empty() ? KeyType::Unknown : partInfos[steps.front().part].type;
}

Edit Edit::inverse() const {
    Edit inverse{key, steps, Text::tr("Undid: %1").arg(description),
                 emptiesKey ? Key::MayBeNew : Key::MustExist};
    inverse.expiresAt = expiresAt;
    std::ranges::reverse(inverse.steps);
    for (EditStep& step : inverse.steps) {
        step.place.length += int{step.after.has_value()} - int{step.before.has_value()};
        std::swap(step.before, step.after);
    }
    if (type() == KeyType::Stream && steps.front().part == EditStep::Entry && !steps.front().after) {
        // A stream takes no id below its last one, so removed entries come back at its end, in their order.
        inverse.steps = steps;
        for (EditStep& step : inverse.steps)
            step = {EditStep::Entry, "*", std::nullopt, step.before};
    }
    return inverse;
}

std::optional<ValuePage> Edit::earlierContent() const {
    ValuePage page{.first = 0};
    for (const EditStep& step : steps) {
        if (!step.before || step.part == EditStep::FieldExpiry || step.part == EditStep::InsertCursor ||
            concernsGroups(step))
            continue;
        if (!isCollection(type()))
            return ValuePage{step.before->front().size(), {.bytes = step.before->front()}};
        page.piece.elements.push_back(earlierElement(step));
        ++page.length;
    }
    return page.length > 0 ? std::optional(page) : std::nullopt;
}

void encode(std::string& buffer, const Edit& edit) {
    const KeyRef from = edit.movedFrom.value_or(KeyRef{-1, {}});
    RecordBuilder record(buffer, EditRecord);
    record.number(edit.key.database).bytes(view(edit.key.name)).bytes(view(edit.description.toUtf8()));
    record.number(edit.expiresAt).number(edit.emptiesKey).number(from.database + 1).bytes(view(from.name));
    for (const EditStep& step : edit.steps) {
        record.number(step.part).bytes(view(step.name)).bytes(view(step.group)).number(step.position + 1);
        for (const auto& neighbour : {step.place.previous, step.place.next})
            record.number(neighbour ? qint64{*neighbour} + 1 : 0);
        record.number(step.place.length).number(step.implied);
        putState(record, step.before);
        putState(record, step.after);
    }
}

std::optional<Edit> decodeEdit(ByteView payload) {
    FieldCursor fields(payload);
    Edit edit{{static_cast<int>(fields.number()), toBytes(fields.bytes())}};
    edit.description = QString::fromUtf8(toBytes(fields.bytes()));
    edit.expiresAt = fields.number();
    edit.emptiesKey = fields.number() != 0;
    if (const KeyRef from{static_cast<int>(fields.number() - 1), toBytes(fields.bytes())}; from.database >= 0)
        edit.movedFrom = from;
    while (!fields.atEnd() && fields.ok()) {
        const auto part = static_cast<size_t>(fields.number());
        if (part >= partInfos.size())
            return std::nullopt;
        EditStep& step =
            edit.steps.emplace_back(EditStep{static_cast<EditStep::Part>(part), toBytes(fields.bytes())});
        step.group = toBytes(fields.bytes());
        step.position = fields.number() - 1;
        step.place = {takeChecksum(fields), takeChecksum(fields), fields.number()};
        step.implied = fields.number() != 0;
        if (!takeState(fields, step.part, step.before) || !takeState(fields, step.part, step.after))
            return std::nullopt;
    }
    const bool oneType = std::ranges::all_of(edit.steps, [&edit](const EditStep& step) {
        return partInfos[step.part].type == edit.type() && (step.before || step.after);
    });
    return fields.ok() && oneType && edit.movedFrom.has_value() == edit.steps.empty() ? std::optional(edit)
                                                                                      : std::nullopt;
}

} // namespace keyscope
