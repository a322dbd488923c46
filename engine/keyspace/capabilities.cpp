#include "engine/keyspace/capabilities.h"

#include "engine/client/connection/server_info.h"

#include <QRandomGenerator>

#include <algorithm>
#include <array>

namespace keyscope {
namespace {

std::vector<KeyType> valueTypes() {
    std::vector<KeyType> types;
    for (auto number = static_cast<size_t>(KeyType::String); number < keyTypeCount; ++number)
        types.push_back(static_cast<KeyType>(number));
    return types;
}

std::optional<bool> switchSetting(const Reply& reply) {
    return reply.items.size() == 2 ? std::optional(reply.at(1).bytes == "yes") : std::nullopt;
}

/// The link must be inside MULTI.
Task<Status> probeWrites(Link* link, Bytes exampleKey, Bytes key, Capabilities* capabilities) {
    Pipeline queued;
    queued.emplace_back("UNLINK", key);
    queued.emplace_back("DEL", key);
    queued.emplace_back("RENAMENX", key, key);
    queued.emplace_back("PEXPIREAT", key, 1);
    queued.emplace_back("PEXPIRE", key, 1);
    queued.emplace_back("PERSIST", key);
    std::vector<std::pair<KeyType, size_t>> writes;
    for (const KeyType type : valueTypes()) {
        for (Command& write : handlerOf(type).sampleWrites(key)) {
            writes.emplace_back(type, queued.size());
            queued.push_back(std::move(write));
        }
    }
    const size_t onExampleKey = queued.size();
    queued.emplace_back("RENAMENX", exampleKey, exampleKey);
    queued.emplace_back("DISCARD");
    const auto replies = co_await link->send(std::move(queued));
    if (!replies)
        co_return replies.error();

    capabilities->unlink = !(*replies)[0].refusesCommand();
    const Reply& removal = (*replies)[capabilities->unlink ? 0 : 1];
    const Reply& rename = (*replies)[2];
    const Reply& expire = (*replies)[3];
    capabilities->passingTtls = !(*replies)[4].refusesCommand() && !(*replies)[5].refusesCommand();
    // An ACL pattern such as user:*:cart allows a key but not its temporary name.
    const bool deniesTemporaries = rename.deniesKey() && !(*replies)[onExampleKey].deniesKey();
    capabilities->rename = !rename.refusesCommand() && !deniesTemporaries;
    capabilities->outOfMemory =
        std::ranges::any_of(*replies, [](const Reply& reply) { return reply.hasCode("OOM"); });
    if (removal.isError() && !removal.hasCode("OOM") && !removal.deniesKey())
        capabilities->refusesWrites = removal.toError();
    for (const auto& [type, index] : writes) {
        if (deniesTemporaries)
            capabilities->cannotRestore.emplace(
                type, Error{ErrorKind::Forbidden,
                            Text::tr("An undo builds a big key under its name plus %1…, which "
                                     "this user's ACL does not allow.")
                                .arg(temporaryMark)});
        for (const Reply* needed : {&(*replies)[index], &rename, &expire}) {
            if (needed->refusesCommand())
                capabilities->cannotRestore.emplace(type, needed->toError());
        }
    }
    co_return Done{};
}

} // namespace

Bytes temporarySuffix(const QString& operationId) {
    return temporaryMark + operationId.right(6).toLatin1();
}

Bytes temporaryName(ByteView name, const QString& operationId, const char* purpose) {
    return extendInSlot(name, temporarySuffix(operationId) + purpose);
}

Task<Status> probeReads(Link* link, Bytes key, Capabilities* capabilities) {
    Pipeline questions;
    for (const KeyType type : valueTypes())
        questions.push_back(handlerOf(type).pageCommand(key, {}, 1));
    questions.emplace_back("PEXPIRETIME", key);
    questions.emplace_back("HPEXPIRETIME", key, "FIELDS", 1, "");
    for (const char* setting : {"lazyfree-lazy-user-del", "lazyfree-lazy-expire", "proto-max-bulk-len"})
        questions.emplace_back("CONFIG", "GET", setting);
    const auto replies = co_await link->send(std::move(questions));
    if (!replies)
        co_return replies.error();

    auto reply = replies->begin();
    for (const KeyType type : valueTypes()) {
        if (reply->refusesCommand())
            capabilities->cannotCopy.emplace(type, reply->toError());
        ++reply;
    }
    capabilities->absoluteExpiry = !(reply++)->refusesCommand();
    capabilities->fieldExpiry = !(reply++)->refusesCommand();
    capabilities->lazyDelete = switchSetting(*reply++);
    capabilities->lazyExpire = switchSetting(*reply++);
    if (reply->items.size() == 2)
        capabilities->bulkLimit = reply->at(1).bytes.toLongLong();
    co_return Done{};
}

Task<Result<Capabilities>> probeCapabilities(Connection* connection, int database, Bytes exampleKey) {
    // Its own link, so that no transaction can be left open on one that does work.
    const auto link = co_await connection->openLink(database);
    if (!link)
        co_return link.error();
    (*link)->waitOutTroubleWhile([] { return true; });
    const Bytes key =
        temporaryName(view(exampleKey), QString::number(QRandomGenerator::global()->generate64(), 16));
    Capabilities capabilities;
    auto status = co_await probeReads(link->get(), key, &capabilities);
    if (!status)
        co_return status.error();

    Pipeline opening;
    opening.emplace_back("WATCH", key);
    opening.emplace_back("MULTI");
    const auto opened = co_await (*link)->send(std::move(opening));
    if (!opened)
        co_return opened.error();
    capabilities.multi = !opened->back().isError();
    capabilities.transactions = capabilities.multi && !opened->front().refusesCommand();

    // Only after MULTI has been confirmed: without it these writes would be run.
    if (!opened->back().isError() && !connection->guard().readOnly()) {
        status = co_await probeWrites(link->get(), exampleKey, key, &capabilities);
        if (!status)
            co_return status.error();
    } else if (opened->back().isError()) {
        capabilities.unlink = co_await offersCommand(link->get(), "unlink");
        capabilities.rename = co_await offersCommand(link->get(), "renamenx");
    }
    co_return capabilities;
}

} // namespace keyscope
