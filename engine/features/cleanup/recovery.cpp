#include "engine/features/cleanup/recovery.h"

#include "engine/features/cleanup/operation.h"
#include "engine/features/cleanup/piece_stream.h"

namespace keyscope {

Task<Status> renameBack(const JobLink* link, TrashWriter* trash, std::map<Bytes, Bytes> detached,
                        QStringList* notes) {
    Pipeline renames;
    for (const auto& [temporary, name] : detached)
        renames.emplace_back("RENAMENX", temporary, name);
    const auto replies = co_await link->link().send(std::move(renames));
    if (!replies)
        co_return replies.error();

    Status outcome = Done{};
    auto reply = replies->begin();
    for (const auto& [temporary, name] : detached) {
        if (reply->isError() && !reply->saysNoSuchKey())
            keepFirstError(outcome, reply->toError());
        else
            trash->noteSettled(temporary);
        if (reply->isInteger() && reply->integer == 0)
            *notes << Text::tr("%1 has been created again, so its earlier value stays under the name %2.")
                          .arg(abbreviate(view(name)), abbreviate(view(temporary)));
        ++reply;
    }
    co_return outcome;
}

Task<Status> recoverDetached(const JobLink* link, TrashWriter* trash, const Capabilities* capabilities,
                             QStringList* notes) {
    const TrashContents& contents = *trash->earlier();
    std::map<Bytes, Bytes> whole = contents.detached;
    std::map<ByteView, Bytes> temporaries; // by the key's own name
    for (const auto& [temporary, name] : contents.detached)
        temporaries.emplace(view(name), temporary);
    for (size_t i = 0; i < contents.keys.size() && !whole.empty(); ++i) {
        const auto found = temporaries.find(contents.keys[i].name);
        if (found == temporaries.end() || !contents.copies[i].applied || whole.erase(found->second) == 0)
            continue;
        const Bytes temporary = found->second;
        const auto removed =
            co_await removeKey(link, contents.keys[i], temporary, capabilities->deleteCommand(),
                               !capabilities->unlink && isCollection(contents.keys[i].type));
        if (!removed)
            co_return removed.error();
        trash->noteSettled(temporary);
    }
    auto status = co_await renameBack(link, trash, std::move(whole), notes);
    co_return status;
}

} // namespace keyscope
