#include "engine/features/editing/transfer.h"

#include "engine/features/cleanup/copy_building.h"
#include "engine/features/cleanup/operation.h"
#include "engine/features/editing/edits.h"
#include "engine/keyspace/guarded_commit.h"

namespace keyscope {
namespace {

Status allSucceeded(const Replies& replies) {
    const Reply* refusal = firstError(replies);
    return !refusal ? Status(Done{}) : refusal->saysNoSuchKey() ? keyGone() : refusal->toError();
}

} // namespace

QString Transfer::describe() const {
    const QString name = shortName(from.name);
    if (from.database == to.database)
        return (keepsOriginal ? Text::tr("Duplicated %1 as %2") : Text::tr("Renamed %1 to %2"))
            .arg(name, shortName(to.name));
    const QString place =
        from.name == to.name
            ? Text::tr("database %1").arg(to.database)
            : Text::tr("%1 in database %2").arg(shortName(to.name), QString::number(to.database));
    return (keepsOriginal ? Text::tr("Copied %1 from database %2 to %3")
                          : Text::tr("Moved %1 from database %2 to %3"))
        .arg(name, QString::number(from.database), place);
}

Error TransferRun::afterWriting(const Error& error) {
    m_written |= error.outcomeUnknown;
    return error;
}

Task<Result<bool>> TransferRun::run() {
    const auto& [from, to, keepsOriginal, replace] = m_transfer;
    if (from == to)
        co_return Error{ErrorKind::InvalidInput, Text::tr("The key is there already.")};
    for (const auto& [link, database] :
         {std::pair(&m_source, from.database), std::pair(&m_target, to.database)}) {
        m_setup.database = database;
        auto opened = co_await JobLink::open(m_setup);
        if (!opened)
            co_return opened.error();
        *link = std::move(*opened);
    }
    const auto source = co_await findKey(&*m_source, view(from.name));
    if (!source)
        co_return source.error();
    const auto inTheWay = co_await m_target->link().call(Command("EXISTS", to.name));
    if (!inTheWay)
        co_return inTheWay.error();
    m_taken = inTheWay->integer > 0;
    if (m_taken && !replace)
        co_return false;
    const auto synced = co_await m_trash.sync();
    if (!synced)
        co_return synced.error();

    if (!m_taken) {
        const auto done = co_await useServerCommand(*source);
        if (!done)
            co_return done.error();
        if (*done)
            co_return bool(**done);
    }
    const auto capabilities = co_await probeCapabilities(m_setup.connection, to.database, to.name);
    if (!capabilities)
        co_return capabilities.error();
    m_capabilities = *capabilities;
    const bool renames = !keepsOriginal && from.database == to.database &&
                         m_setup.connection->sameSlot(view(from.name), view(to.name));
    auto working = renames ? moveIn(from.name, {}) : copyInPieces();
    auto done = co_await working;
    co_return done;
}

Task<Result<std::optional<bool>>> TransferRun::useServerCommand(ListedKey source) {
    const auto& [from, to, keepsOriginal, replace] = m_transfer;
    const bool sameDatabase = from.database == to.database;
    // COPY holds the server for as long as the value is large.
    if (!m_setup.connection->sameSlot(view(from.name), view(to.name)) ||
        (keepsOriginal ? !fitsOneCommand(source) : !sameDatabase && from.name != to.name))
        co_return std::optional<bool>();
    Command command = keepsOriginal  ? Command("COPY", from.name, to.name)
                      : sameDatabase ? Command("RENAMENX", from.name, to.name)
                                     : Command("MOVE", from.name, to.database);
    if (keepsOriginal && !sameDatabase) {
        command.add("DB");
        command.add(to.database);
    }
    const auto reply = co_await m_source->link().call(std::move(command));
    if (!reply && concernsOneKey(reply.error()))
        co_return std::optional<bool>();
    if (!reply)
        co_return afterWriting(reply.error());
    m_written = reply->integer == 1;
    co_return std::optional(m_written);
}

Task<Result<bool>> TransferRun::copyInPieces() {
    const TrashEntry entry{.source = m_trash.entry().source,
                           .database = m_transfer.from.database,
                           .action = {KeyAction::Kind::Edit},
                           .description =
                               Text::tr("a copy of %1 on its way").arg(shortName(m_transfer.from.name)),
                           .planned = 1};
    const auto scratch =
        co_await TrashWriter::create(&m_source->scope(), m_scratch, entry, std::vector<ByteView>());
    if (!scratch)
        co_return scratch.error();
    m_temporary = temporaryName(view(m_transfer.to.name), (*scratch)->entry().id);
    const auto expiresAt = co_await stage(scratch->get());
    Result<bool> done = expiresAt ? Result<bool>(false) : expiresAt.error();
    if (expiresAt) {
        Pipeline expiry;
        expiry.push_back(*expiresAt != 0 ? Command("PEXPIREAT", m_temporary, *expiresAt)
                                         : Command("PERSIST", m_temporary));
        done = co_await moveIn(m_temporary, std::move(expiry));
    }
    if (!done || !*done) // should this fail too, the temporary key's own TTL takes it away
        std::ignore = co_await m_target->link().call(Command(m_capabilities.deleteCommand(), m_temporary));
    co_await (*scratch)->abandon();
    if (done && *done && !m_transfer.keepsOriginal) {
        const auto removed = co_await removeOriginal();
        if (!removed)
            co_return removed.error();
    }
    co_return done;
}

Task<Result<qint64>> TransferRun::stage(TrashWriter* scratch) {
    const Bytes& name = m_transfer.from.name;
    const auto watching = co_await m_source->link().call(Command("WATCH", name));
    if (!watching)
        co_return watching.error();
    const auto key = co_await findKey(&*m_source, view(name));
    if (!key)
        co_return key.error();
    m_key = *key;
    if (const auto obstacle = m_capabilities.cannotRestore.find(m_key.type);
        obstacle != m_capabilities.cannotRestore.end())
        co_return Error(obstacle->second);
    const auto copy = co_await backUp(&*m_source, &m_capabilities, scratch, m_key);
    if (!copy)
        co_return copy.error();
    // An empty transaction tells whether the copy is of one moment. An original that is to go stays watched.
    const auto steady = co_await syncAndCommit(&m_source->link(), scratch, Pipeline(), name);
    if (!steady)
        co_return steady.error();
    if (steady->kind != Commit::Kind::Executed)
        co_return Error{ErrorKind::Server,
                        Text::tr("The key changed while it was being copied, so nothing was done.")};

    CopyReader reader;
    if (const Status opened = reader.open(m_scratch.dataPath(scratch->entry().id)); !opened)
        co_return opened.error();
    m_target->job().beginKey(Text::tr("Writing %1").arg(shortName(m_transfer.to.name)), m_key.length);
    Pipeline safeguard;
    safeguard.push_back(expireStaged(m_temporary));
    const ValueBuilder builder(m_key.type, m_temporary, 0, false);
    const auto built = co_await buildCopy(&*m_target, &reader, copy->id, builder, std::move(safeguard));
    if (!built || !*built)
        co_return built ? built->error() : built.error();
    co_return qint64{copy->expiresAt};
}

Task<Result<bool>> TransferRun::moveIn(Bytes staged, Pipeline beforehand) {
    if (m_taken) {
        auto replaced = co_await replaceWith(staged, std::move(beforehand));
        co_return replaced;
    }
    auto replies = co_await m_target->link().send(std::move(beforehand));
    Status status = replies ? allSucceeded(*replies) : replies.error();
    if (!status)
        co_return status.error();
    Pipeline rename;
    rename.emplace_back("RENAMENX", staged, m_transfer.to.name);
    replies = co_await m_target->link().send(std::move(rename));
    status = replies ? allSucceeded(*replies) : afterWriting(replies.error());
    if (!status)
        co_return status.error();
    m_written = replies->front().integer == 1;
    co_return bool(m_written);
}

Task<Result<bool>> TransferRun::replaceWith(Bytes staged, Pipeline beforehand) {
    const Bytes& name = m_transfer.to.name;
    for (int attempt = 0; attempt < 3; ++attempt) {
        const auto watching = co_await m_target->link().call(Command("WATCH", name));
        if (!watching)
            co_return watching.error();
        const auto replaced = co_await findKey(&*m_target, view(name));
        if (!replaced)
            co_return replaced.error();
        const auto copy = co_await backUp(&*m_target, &m_capabilities, &m_trash, *replaced);
        if (!copy)
            co_return Error{
                copy.error().kind,
                Text::tr("The key in the way could not be backed up. %1").arg(copy.error().message)};

        Pipeline commands = beforehand;
        if (fitsOneCommand(*replaced) || !m_capabilities.unlink) {
            commands.emplace_back("RENAME", staged, name);
        } else {
            // RENAME would free the large value on the spot. The third command puts it back if the second
            // failed.
            const Bytes aside = temporaryName(view(name), m_trash.entry().id, "-replaced");
            commands.emplace_back("RENAME", name, aside);
            commands.emplace_back("RENAME", staged, name);
            commands.emplace_back("RENAMENX", aside, name);
            commands.emplace_back("UNLINK", aside);
        }
        const auto commit = co_await syncAndCommit(&m_target->link(), &m_trash, std::move(commands));
        if (!commit)
            co_return afterWriting(commit.error());
        const Status status = allSucceeded(commit->replies);
        m_written = status && commit->kind == Commit::Kind::Executed;
        const std::vector copies{copy->id};
        if (m_written) {
            m_trash.markApplied(copies);
            co_return true;
        }
        m_trash.markKept(copies);
        if (!status)
            co_return status.error();
    }
    co_return Error{ErrorKind::Server,
                    Text::tr("The key in the way keeps changing, so it was not replaced.")};
}

Task<Status> TransferRun::removeOriginal() {
    Pipeline removal;
    removal.emplace_back(m_capabilities.deleteCommand(), m_transfer.from.name);
    const auto commit = co_await syncAndCommit(&m_source->link(), &m_trash, std::move(removal));
    if (!commit)
        co_return afterWriting(commit.error());
    const Status status = allSucceeded(commit->replies);
    if (status && commit->kind == Commit::Kind::Executed)
        co_return Done{};
    co_return Error{ErrorKind::Server,
                    Text::tr("The key was copied, but the original stays as well. %1")
                        .arg(status ? Text::tr("It has changed meanwhile.") : status.error().message)};
}

} // namespace keyscope
