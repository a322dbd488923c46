#include "engine/keyspace/capabilities.h"

#include "engine/client/connection/server_info.h"
#include "engine/keyspace/key_measure.h"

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
    queued.emplace_back("XSETID", key, "0-1", "ENTRIESADDED", 1);
    queued.emplace_back("XCFGSET", key, "IDMP-MAXSIZE", 1);
    queued.emplace_back("XNACK", key, "", "FAIL", "IDS", 1, "0-1");
    queued.emplace_back("XIDMPRECORD", key, "p", "i", "0-1");
    queued.emplace_back("HPEXPIREAT", key, 1, "FIELDS", 1, "");
    queued.emplace_back("RESTORE", key, "0", "");
    std::vector<std::pair<KeyType, size_t>> reads, writes;
    for (const KeyType type : valueTypes()) {
        // Here and not in probeReads(): a server takes about 24 KB for the statistics of each command that
        // runs.
        for (Command& read : handlerOf(type).sampleReads(key)) {
            reads.emplace_back(type, queued.size());
            queued.push_back(std::move(read));
        }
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

    capabilities->unlink = !(*replies)[0].failsProbe();
    const Reply& removal = (*replies)[capabilities->unlink ? 0 : 1];
    const Reply& rename = (*replies)[2];
    const Reply& expire = (*replies)[3];
    capabilities->passingTtls = !(*replies)[4].failsProbe() && !(*replies)[5].failsProbe();
    capabilities->streams = {!(*replies)[6].failsProbe(),
                             !(*replies)[7].failsProbe() && !(*replies)[9].failsProbe(),
                             !(*replies)[8].failsProbe()};
    if ((*replies)[10].failsProbe())
        capabilities->refusesFieldExpiries = (*replies)[10].toError();
    for (size_t index = 7;
         const auto& [type, command] :
         std::initializer_list<std::pair<KeyType, const char*>>{{KeyType::Stream, "XCFGSET"},
                                                                {KeyType::Stream, "XNACK"},
                                                                {KeyType::Stream, "XIDMPRECORD"},
                                                                {KeyType::Hash, "HPEXPIREAT"},
                                                                {KeyType::VectorSet, "RESTORE"}}) {
        if (const Reply& reply = (*replies)[index++]; reply.hasCode("NOPERM") && !reply.deniesKey())
            capabilities->deniedExtras[type] << command;
    }
    // An ACL pattern such as user:*:cart allows a key but not its temporary name.
    const bool deniesTemporaries = rename.deniesKey() && !(*replies)[onExampleKey].deniesKey();
    capabilities->rename = !rename.failsProbe() && !deniesTemporaries;
    capabilities->outOfMemory =
        std::ranges::any_of(*replies, [](const Reply& reply) { return reply.hasCode("OOM"); });
    if (removal.isError() && !removal.hasCode("OOM") && !removal.deniesKey())
        capabilities->refusesWrites = removal.toError();
    for (const auto& [type, index] : reads) {
        if ((*replies)[index].refusesCommand())
            capabilities->cannotCopy.emplace(type, (*replies)[index].toError());
    }
    for (const auto& [type, index] : writes) {
        if (deniesTemporaries)
            capabilities->cannotRestore.emplace(
                type, Error{ErrorKind::Forbidden,
                            Text::tr("An undo builds a big key under its name plus %1…, which "
                                     "this user's ACL does not allow.")
                                .arg(temporaryMark)});
        for (const Reply* needed : {&(*replies)[index], &rename, &expire}) {
            if (needed->failsProbe())
                capabilities->cannotRestore.emplace(type, needed->toError());
        }
    }
    co_return Done{};
}

/// These are really run, so they are only such as do nothing to a key that is not there.
Task<Status> probeWithoutMulti(Link* link, Bytes key, Capabilities* capabilities) {
    Pipeline tries;
    tries.emplace_back("UNLINK", key);
    tries.emplace_back("RENAMENX", key, key);
    tries.emplace_back("PEXPIRE", key, 1);
    tries.emplace_back("PERSIST", key);
    tries.emplace_back("XSETID", key, "0-1", "ENTRIESADDED", 1);
    tries.emplace_back("XCFGSET", key, "IDMP-MAXSIZE", 1);
    const auto replies = co_await link->send(std::move(tries));
    if (!replies)
        co_return replies.error();
    const auto works = [&replies](size_t index) { return !(*replies)[index].failsProbe(); };
    capabilities->unlink = works(0);
    capabilities->rename = works(1);
    capabilities->passingTtls = works(2) && works(3);
    capabilities->streams = {works(4), works(5)};
    co_return Done{};
}

} // namespace

const TypeHandler& Capabilities::readerOf(const ListedKey& key) const {
    const TypeHandler& own = handlerOf(key.type);
    const bool lacksPages = (isNewerType(key.type) && cannotCopy.contains(key.type)) ||
                            (own.hasElementExpiries() && withholdsFieldExpiries) ||
                            (isFile && own.hasSideState());
    const bool isBetterDumped = own.prefersDump() && key.bytes != ListedKey::unknown && fitsOneCommand(key) &&
                                !cannotCopy.contains(KeyType::Module);
    return lacksPages || isBetterDumped ? moduleHandler() : own;
}

Result<QStringList> Capabilities::caveatsOf(const ListedKey& key, const Reply& info) const {
    const TypeHandler& reader = readerOf(key);
    // A type that prefers its dump is read by its own handler only if it cannot have that.
    const bool isDumped =
        (isFile || fitsOneCommand(key)) && !cannotCopy.contains(KeyType::Module) && !reader.prefersDump();
    return reader.caveatsOf(info, isDumped);
}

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
    for (const char* command : {"HPEXPIRETIME", "HPTTL"})
        questions.emplace_back(command, key, "FIELDS", 1, "");
    for (const char* setting : {"lazyfree-lazy-user-del", "lazyfree-lazy-expire", "proto-max-bulk-len"})
        questions.emplace_back("CONFIG", "GET", setting);
    const auto replies = co_await link->send(std::move(questions));
    if (!replies)
        co_return replies.error();

    auto reply = replies->begin();
    for (const KeyType type : valueTypes()) {
        if (reply->failsProbe())
            capabilities->cannotCopy.emplace(type, reply->toError());
        ++reply;
    }
    capabilities->absoluteExpiry = !(reply++)->failsProbe();
    for (const char* command : {"HPEXPIRETIME", "HPTTL"}) {
        if (!capabilities->fieldExpiryCommand && !reply->failsProbe())
            capabilities->fieldExpiryCommand = command;
        capabilities->withholdsFieldExpiries |= (reply++)->hasCode("NOPERM");
    }
    capabilities->withholdsFieldExpiries &= !capabilities->fieldExpiryCommand;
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
    auto reading = probeReads(link->get(), key, &capabilities);
    Pipeline opening;
    opening.emplace_back("WATCH", key);
    opening.emplace_back("MULTI");
    const auto opened = co_await (*link)->send(std::move(opening));
    auto status = co_await reading;
    if (!status || !opened)
        co_return status ? opened.error() : status.error();
    capabilities.multi = !opened->back().isError();
    capabilities.transactions = capabilities.multi && !opened->front().failsProbe();

    // Only after MULTI has been confirmed: without it these writes would be run.
    if (!opened->back().isError() && !connection->guard().readOnly()) {
        status = co_await probeWrites(link->get(), exampleKey, key, &capabilities);
    } else if (!connection->guard().readOnly()) {
        status = co_await probeWithoutMulti(link->get(), key, &capabilities);
    }
    if (!status)
        co_return status.error();
    co_return capabilities;
}

} // namespace keyscope
