#include "engine/features/editing/step_commands.h"
#include "engine/formats/records/json_path.h"
#include "engine/keyspace/types/type_handler.h"

#include <QUuid>

namespace keyscope {
namespace {

/// Lists remove and insert by value only. So the element first becomes one that no other equals, which
/// nobody sees, because the commands run as one.
void addListWrites(Pipeline& commands, const Bytes& key, const EditStep& step, const Found& found,
                   qint64 length) {
    const Bytes marker = "keyscope-" + QUuid::createUuid().toByteArray(QUuid::Id128);
    if (step.before && step.after) {
        commands.emplace_back("LSET", key, step.position, step.after->front());
    } else if (step.before && (step.position == 0 || !found.next)) {
        commands.emplace_back(step.position == 0 ? "LPOP" : "RPOP", key);
    } else if (step.before) {
        commands.emplace_back("LSET", key, step.position, marker);
        commands.emplace_back("LREM", key, step.position > length / 2 ? -1 : 1, marker);
    } else if (step.position == 0 || !found.next) {
        commands.emplace_back(step.position == 0 ? "LPUSH" : "RPUSH", key, step.after->front());
    } else {
        commands.emplace_back("LSET", key, step.position, marker);
        commands.emplace_back("LINSERT", key, "BEFORE", marker, step.after->front());
        commands.emplace_back("LSET", key, step.position + 1, *found.next);
    }
}

Command removalOf(const Bytes& key, const EditStep& step) {
    switch (step.part) {
    case EditStep::Field:
        return Command("HDEL", key, step.name);
    case EditStep::FieldExpiry:
        return Command("HPERSIST", key, "FIELDS", 1, step.name);
    case EditStep::Member:
        return Command("SREM", key, step.name);
    case EditStep::Score:
        return Command("ZREM", key, step.name);
    case EditStep::Entry:
        return Command("XDEL", key, step.name);
    case EditStep::Group:
        return Command("XGROUP", "DESTROY", key, step.name);
    case EditStep::Consumer:
        return Command("XGROUP", "DELCONSUMER", key, step.group, step.name);
    case EditStep::Pending:
        return Command("XACK", key, step.group, step.name);
    case EditStep::Cell:
        return Command("ARDEL", key, step.name);
    case EditStep::InsertCursor:
        return Command("EXISTS", key);
    case EditStep::Vector:
        return Command("VREM", key, step.name);
    case EditStep::Attributes:
        return Command("VSETATTR", key, step.name, "");
    case EditStep::String:
    case EditStep::Range:
    case EditStep::Json:
    case EditStep::ListElement:
        break;
    } // the undo of a string or document that was saved after it had gone
    return Command("DEL", key);
}

Command writingOf(const Bytes& key, const EditStep& step, const Found& found) {
    const std::vector<Bytes>& words = *step.after;
    switch (step.part) {
    case EditStep::String:
        return step.before ? Command("SET", key, words[0], "KEEPTTL") : Command("SET", key, words[0]);
    case EditStep::Range:
        return Command("SETRANGE", key, step.position, words[0]);
    case EditStep::Json:
        return Command("JSON.SET", key, toJsonPath(step.name), words[0]);
    case EditStep::Field:
        return Command("HSET", key, step.name, words[0]);
    case EditStep::FieldExpiry:
        return Command("HPEXPIREAT", key, words[0], "FIELDS", 1, step.name);
    case EditStep::Member:
        return Command("SADD", key, step.name);
    case EditStep::Score:
        return Command("ZADD", key, words[0], step.name);
    case EditStep::Entry: {
        Command add("XADD", key, step.name);
        for (const Bytes& word : words)
            add.add(word);
        return add;
    }
    case EditStep::Group: {
        const char* verb = step.before ? "SETID" : "CREATE";
        return words[1].isEmpty()
                   ? Command("XGROUP", verb, key, step.name, words[0])
                   : Command("XGROUP", verb, key, step.name, words[0], "ENTRIESREAD", words[1]);
    }
    case EditStep::Consumer:
        return Command("XGROUP", "CREATECONSUMER", key, step.group, step.name);
    case EditStep::Cell:
        return Command("ARSET", key, step.name, words[0]);
    case EditStep::InsertCursor:
        return Command("ARSEEK", key, words[0]);
    case EditStep::Vector: {
        const bool isNewSet = found.quantization.isEmpty();
        return addVectorCommand(key, {step.name, words[0], {words[1]}},
                                isNewSet ? words[2] : found.quantization, isNewSet ? words[3] : found.links);
    }
    case EditStep::Attributes:
        return Command("VSETATTR", key, step.name, words[0]);
    case EditStep::Pending:
    case EditStep::ListElement:
        break;
    }
    if (words[1].isEmpty() && !words[2].isEmpty())
        return Command("XNACK", key, step.group, "FAIL", "IDS", 1, step.name, "RETRYCOUNT", words[2],
                       "FORCE");
    return words[1].isEmpty() ? Command("XCLAIM", key, step.group, words[0], 0, step.name, "JUSTID")
                              : Command("XCLAIM", key, step.group, words[0], 0, step.name, "TIME", words[1],
                                        "RETRYCOUNT", words[2], "FORCE", "JUSTID");
}

} // namespace

void addStepWrites(Pipeline& commands, const Bytes& key, const EditStep& step, const Found& found,
                   qint64 length) {
    if (step.part == EditStep::ListElement)
        return addListWrites(commands, key, step, found, length);
    commands.push_back(step.after ? writingOf(key, step, found) : removalOf(key, step));
    if (step.after && found.expiresAt != 0)
        commands.emplace_back("HPEXPIREAT", key, found.expiresAt, "FIELDS", 1, step.name);
}

} // namespace keyscope
