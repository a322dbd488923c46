#include "engine/features/editing/outcome.h"
#include "engine/features/editing/step_commands.h"
#include "engine/formats/records/json_path.h"
#include "engine/formats/records/score.h"
#include "engine/formats/records/vectors.h"
#include "engine/keyspace/types/type_handler.h"

#include <algorithm>

namespace keyscope {
namespace {

/// At an end of the list, where any neighbour will do.
bool isPush(const EditStep& step) {
    return !step.before && step.position <= 0 && !step.place.next;
}

std::optional<Bytes> bytesOf(const Reply& reply) {
    return reply.isNil() ? std::nullopt : std::optional(reply.bytes);
}

Found readListPlace(const EditStep& step, const Reply& range) {
    const size_t own = step.position > 0 ? 1 : 0;
    Found found;
    found.previous = own > 0 ? bytesOf(range.at(0)) : std::nullopt;
    found.next = bytesOf(range.at(step.before ? own + 1 : own));
    if (step.before && !range.at(own).isNil())
        found.state = holding(range.at(own).bytes);
    return found;
}

PartState readNamedInfo(const EditStep& step, const Reply& infos) {
    for (const Reply& info : infos.items) {
        if (infoField(info, "name") != step.name)
            continue;
        if (step.part == EditStep::Consumer)
            return std::vector<Bytes>();
        return std::vector{infoField(info, "last-delivered-id"), infoField(info, "entries-read")};
    }
    return std::nullopt;
}

Result<Found> readVector(const EditStep& step, std::span<const Reply> replies) {
    const Reply& info = replies.front();
    if (info.field("projection-input-dim").integer > 0)
        return Error{ErrorKind::Unsupported,
                     Text::tr("In a vector set that was made with REDUCE, only attributes can be edited: an "
                              "undo could not put a vector back.")};
    ValuePiece page{.elements = {{step.name}}};
    if (const Status added = vectorSetHandler().addDetails(page, Replies(replies.begin(), replies.end()));
        !added)
        return added.error();
    Found found{.quantization = infoField(info, "quant-type"), .links = infoField(info, "hnsw-m")};
    if (!page.elements.empty())
        found.state = std::vector{page.elements[0].value, attributesOf(page.elements[0]), found.quantization,
                                  found.links};
    return found;
}

PartState readEntry(const Reply& range) {
    if (range.items.empty())
        return std::nullopt;
    std::vector<Bytes> words;
    for (const Reply& word : range.at(0).at(1).items)
        words.push_back(word.bytes);
    return words;
}

} // namespace

PartState pendingState(const Reply& entry, qint64 now) {
    if (!entry.isArray())
        return std::nullopt;
    const qint64 idle = entry.at(2).integer; // negative for an entry that XNACK has released
    return std::vector{entry.at(1).bytes, idle < 0 ? Bytes() : Bytes::number(now - idle),
                       Bytes::number(entry.at(3).integer)};
}

void addStepReads(Pipeline& commands, const Bytes& key, const EditStep& step) {
    if (step.implied)
        return;
    switch (step.part) {
    case EditStep::String:
        commands.emplace_back("GETRANGE", key, 0, step.before ? largestWholeValue : 0);
        break;
    case EditStep::Range:
        commands.emplace_back("GETRANGE", key, step.position,
                              step.position + step.before->front().size() - 1);
        break;
    case EditStep::Json:
        if (step.before)
            commands.emplace_back("JSON.GET", key, toJsonPath(step.name));
        break;
    case EditStep::Field:
        commands.emplace_back("HGET", key, step.name);
        commands.emplace_back("HPEXPIRETIME", key, "FIELDS", 1, step.name);
        break;
    case EditStep::FieldExpiry:
        commands.emplace_back("HPEXPIRETIME", key, "FIELDS", 1, step.name);
        break;
    case EditStep::Member:
        commands.emplace_back("SISMEMBER", key, step.name);
        break;
    case EditStep::Score:
        commands.emplace_back("ZSCORE", key, step.name);
        break;
    case EditStep::ListElement:
        if (!isPush(step))
            commands.emplace_back("LRANGE", key, step.position > 0 ? step.position - 1 : step.position,
                                  step.position < 0 ? step.position : step.position + 1);
        break;
    case EditStep::Entry:
        if (step.before) // the server itself refuses an id that is taken
            commands.emplace_back("XRANGE", key, step.name, step.name);
        break;
    case EditStep::Group:
        commands.emplace_back("XINFO", "GROUPS", key);
        break;
    case EditStep::Consumer:
        commands.emplace_back("XINFO", "CONSUMERS", key, step.group);
        break;
    case EditStep::Pending:
        commands.emplace_back("XPENDING", key, step.group, step.name, step.name, 1);
        break;
    case EditStep::Cell:
        commands.emplace_back("ARGET", key, step.name);
        break;
    case EditStep::Vector:
        std::ranges::move(vectorSetHandler().detailCommands(key, {.elements = {{step.name}}}),
                          std::back_inserter(commands));
        break;
    case EditStep::Attributes:
        commands.emplace_back("VGETATTR", key, step.name);
        commands.emplace_back("VISMEMBER", key, step.name);
        break;
    case EditStep::InsertCursor:
        break;
    }
}

Result<Found> readStep(const EditStep& step, std::span<const Reply> replies, qint64 now) {
    if (replies.empty())
        return Found{step.before};
    const Reply& reply = replies.front();
    if (reply.isError())
        return reply.toError();
    const PartState plain = reply.isNil() ? std::nullopt : holding(reply.bytes);
    switch (step.part) {
    case EditStep::String:
        return Found{plain, reply.bytes.size() > largestWholeValue};
    case EditStep::Field:
        // HSET drops a field's TTL, so one that cannot be read could not be kept.
        if (replies[1].isError() && replies[1].toError().kind == ErrorKind::Forbidden)
            return replies[1].toError();
        return Found{.state = plain, .expiresAt = std::max<qint64>(0, replies[1].at(0).integer)};
    case EditStep::FieldExpiry:
        if (reply.at(0).integer == -2)
            return Error{ErrorKind::NotFound, Text::tr("The field no longer exists.")};
        return Found{reply.at(0).integer > 0 ? holding(Bytes::number(reply.at(0).integer)) : std::nullopt};
    case EditStep::Member:
        return Found{reply.integer == 1 ? holding(step.name) : std::nullopt};
    case EditStep::Score:
        return Found{plain ? holding(shortestScore(reply.bytes)) : plain};
    case EditStep::ListElement:
        return readListPlace(step, reply);
    case EditStep::Entry:
        return Found{readEntry(reply)};
    case EditStep::Group:
    case EditStep::Consumer:
        return Found{readNamedInfo(step, reply)};
    case EditStep::Pending:
        return Found{pendingState(reply.at(0), now)};
    case EditStep::Json:
        if (const auto text = onlyJsonMatch(reply.bytes))
            return Found{holding(*text)};
        return Found();
    case EditStep::Vector:
        return readVector(step, replies);
    case EditStep::Attributes:
        if (replies[1].isError())
            return replies[1].toError();
        if (replies[1].integer == 0)
            return Error{ErrorKind::NotFound, Text::tr("The element no longer exists.")};
        return Found{holding(reply.bytes)};
    case EditStep::Range:
    case EditStep::Cell:
    case EditStep::InsertCursor:
        break;
    }
    return Found{plain};
}

} // namespace keyscope
