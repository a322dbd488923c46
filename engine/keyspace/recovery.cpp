#include "engine/keyspace/recovery.h"

#include "engine/keyspace/backup.h"
#include "engine/keyspace/drain.h"

namespace keyscope {
namespace {

Task<Status> removeSaved(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                         Bytes temporary) {
    const DetachedKey detached = trash->detachedKeys().at(temporary);
    const ListedKey key{.name = view(detached.name), .type = *detached.saved};
    if (mustDrain(key, *capabilities)) {
        const auto drained = co_await drainKey(link, capabilities, key, temporary);
        if (!drained)
            co_return drained.error();
    } else {
        const auto deleted = co_await link->link().call(Command(capabilities->deleteCommand(), temporary));
        if (!deleted)
            co_return deleted.error();
    }
    trash->noteSettled(temporary);
    co_return Done{};
}

Task<Status> moveToTrash(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                         Bytes temporary) {
    const Bytes name = trash->detachedKeys().at(temporary).name;
    KeyReader reader(*link, *capabilities);
    const ReadTarget target{{.name = view(name)}, temporary};
    const auto backup = co_await backUpAlone(&reader, trash, target, Isolation::Held);
    if (!backup)
        co_return backup.error();
    trash->markApplied({backup->copy});
    auto status = co_await trash->sync();
    if (!status)
        co_return status;
    trash->noteDraining(temporary, backup->key.type);
    status = co_await removeSaved(link, capabilities, trash, temporary);
    co_return status;
}

/// Returns the keys that the trash takes for settled though their temporary names exist.
Task<Result<DetachedKeys>> findReappeared(const JobLink* link, const TrashWriter* trash) {
    const TrashContents& contents = *trash->earlier();
    DetachedKeys found;
    Pacer pacer = link->makePacer();
    for (size_t first = 0; first < contents.settled.size();) {
        const size_t count =
            std::min(contents.settled.size() - first, static_cast<size_t>(pacer.batchSize()));
        Pipeline questions;
        for (size_t i = first; i < first + count; ++i)
            questions.emplace_back("EXISTS", temporaryName(contents.settled[i].name, trash->entry().id));
        const auto replies = co_await link->send(&pacer, static_cast<qint64>(count), std::move(questions));
        if (!replies)
            co_return replies.error();
        for (const Reply& exists : *replies) {
            const ByteView name = contents.settled[first++].name;
            if (exists.integer > 0 && !contents.detached.contains(temporaryName(name, trash->entry().id)))
                found[temporaryName(name, trash->entry().id)] = {toBytes(name)};
        }
    }
    for (size_t i = 0; !found.empty() && i < contents.copies.size(); ++i) {
        const auto key = found.find(temporaryName(contents.keys[i].name, trash->entry().id));
        if (key != found.end() && contents.copies[i].applied)
            key->second.saved = contents.keys[i].type;
    }
    co_return found;
}

} // namespace

Task<Status> reattach(const JobLink* link, TrashWriter* trash, DetachedKeys keys, QStringList* notes,
                      std::vector<Bytes>* reattached) {
    Pipeline renames;
    for (const auto& [temporary, key] : keys) {
        Q_ASSERT(!key.saved);
        renames.emplace_back("RENAMENX", temporary, key.name);
    }
    if (renames.empty())
        co_return Done{};
    const auto replies = co_await link->link().send(std::move(renames));
    if (!replies)
        co_return replies.error();

    Status status = Done{};
    for (auto reply = replies->begin(); const auto& [temporary, key] : keys) {
        const Reply& renaming = *reply++;
        if (renaming.integer == 1 && reattached)
            reattached->push_back(key.name);
        if (renaming.integer == 1 || renaming.saysNoSuchKey())
            trash->noteSettled(temporary);
        else if (renaming.isError())
            keepFirstError(status, renaming.toError());
        else
            *notes << Text::tr("%1 has been created again, so its earlier value is under the name %2.")
                          .arg(abbreviate(view(key.name)), abbreviate(view(temporary)));
    }
    co_return status;
}

Task<Status> recoverDetached(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                             QStringList* notes, std::vector<Bytes>* reattached) {
    DetachedKeys whole = trash->detachedKeys();
    std::erase_if(whole, [](const auto& key) { return key.second.saved.has_value(); });
    auto status = co_await reattach(link, trash, std::move(whole), notes, reattached);
    const DetachedKeys left = trash->detachedKeys();
    for (auto key = left.begin(); status && key != left.end(); ++key) {
        if (key->second.saved)
            status = co_await removeSaved(link, capabilities, trash, key->first);
    }
    co_return status;
}

Task<Result<std::vector<Bytes>>> recoverOperation(JobLink::Setup setup, TrashWriter* trash,
                                                  QStringList* notes, std::vector<Bytes>* reattached) {
    std::vector<Bytes> names;
    if (trash->detachedKeys().empty() && trash->earlier()->settled.empty())
        co_return names;
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    const auto reappeared = co_await findReappeared(&*link, trash);
    if (!reappeared)
        co_return reappeared.error();
    // Not noted on the disk: the record there already leads to them, and says which have a copy.
    trash->adoptDetached(*reappeared);
    for (const auto& [temporary, key] : trash->detachedKeys())
        names.push_back(key.name);
    if (names.empty())
        co_return names;

    const auto capabilities = co_await probeCapabilities(setup.connection, setup.database, names.front());
    if (!capabilities)
        co_return capabilities.error();
    QStringList taken;
    auto status = co_await recoverDetached(&*link, &*capabilities, trash, &taken, reattached);
    const DetachedKeys stranded = trash->detachedKeys();
    for (auto key = stranded.begin(); status && key != stranded.end(); ++key) {
        if (reappeared->contains(key->first))
            trash->noteDetached(key->first, key->second.name);
        status = co_await moveToTrash(&*link, &*capabilities, trash, key->first);
        if (status)
            *notes << Text::tr("%1 has been created again, so its earlier value has gone from its temporary "
                               "name to the trash.")
                          .arg(abbreviate(view(key->second.name)));
    }
    if (status)
        co_return names;
    *notes << taken;
    co_return status.error();
}

} // namespace keyscope
