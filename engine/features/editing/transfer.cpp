#include "engine/features/editing/transfer.h"

#include "engine/base/off_thread.h"
#include "engine/features/editing/edits.h"

namespace keyscope {
namespace {

Task<Result<TrashWriter::Ptr>> sameOperation(TrashWriter::Ptr operation) {
    co_return operation;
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

JobLink::Setup TransferRun::setupIn(int database) const {
    JobLink::Setup setup = m_setup;
    setup.database = database;
    return setup;
}

Task<Result<bool>> TransferRun::run() {
    const auto& [from, to, keepsOriginal, replace, warnsFirst] = m_transfer;
    if (from == to)
        co_return Error{ErrorKind::InvalidInput, Text::tr("The key is there already.")};
    const auto link = co_await JobLink::open(setupIn(from.database));
    const auto target = co_await JobLink::open(setupIn(to.database));
    if (!link || !target)
        co_return link ? target.error() : link.error();
    const auto source = co_await lookUp(&*link, view(from.name));
    if (!source)
        co_return source.error();
    const auto inTheWay = co_await target->link().call(Command("EXISTS", to.name));
    if (!inTheWay)
        co_return inTheWay.error();
    if (inTheWay->integer > 0 && !replace)
        co_return false;
    Status status = Done{};
    if (m_operation)
        status = co_await m_operation->sync();
    if (!status)
        co_return status.error();
    if (inTheWay->integer == 0) {
        const auto used = co_await useServerCommand(&*link, *source);
        if (!used || *used)
            co_return used ? Result<bool>(m_written) : used.error();
    }

    const bool renames = !keepsOriginal && from.database == to.database &&
                         m_setup.connection->sameSlot(view(from.name), view(to.name));
    if (!renames)
        status = co_await foreseeCaveats(&*link, *source);
    if (!status || (warnsFirst && !m_caveats.isEmpty()))
        co_return status ? Result<bool>(false) : status.error();

    KeyWriter::Options options;
    if (replace)
        options.openTrash = std::bind_front(sameOperation, m_operation);
    m_writer.emplace(setupIn(to.database), options,
                     [this](const KeyRecord&, const KeyOutcome& outcome) { m_outcome = outcome; });
    if (keepsOriginal) {
        status = co_await duplicate(&*link, *source);
    } else if (renames) {
        m_sentAll = true;
        std::ignore = co_await m_writer->rename(from.name, to.name);
        status = co_await finishWriting();
    } else {
        status = co_await move(*source);
    }
    m_caveats.removeDuplicates();
    if (m_outcome && m_outcome->kind == KeyOutcome::Kind::Taken && !replace) {
        m_caveats.clear();
        co_return false;
    }
    co_return status ? Result<bool>(true) : status.error();
}

Task<Result<bool>> TransferRun::useServerCommand(const JobLink* link, ListedKey source) {
    const auto& [from, to, keepsOriginal, replace, warnsFirst] = m_transfer;
    const bool sameDatabase = from.database == to.database;
    // COPY holds the server for as long as the value is large.
    if (!m_setup.connection->sameSlot(view(from.name), view(to.name)) ||
        (keepsOriginal ? !fitsOneCommand(source) : !sameDatabase && from.name != to.name))
        co_return false;
    Command command =
        sameDatabase ? Command("RENAMENX", from.name, to.name) : Command("MOVE", from.name, to.database);
    if (keepsOriginal)
        command = sameDatabase ? Command("COPY", from.name, to.name)
                               : Command("COPY", from.name, to.name, "DB", to.database);
    const auto reply = co_await link->link().call(std::move(command));
    m_written = reply ? reply->integer == 1 : reply.error().outcomeUnknown;
    if (!reply && !concernsOneKey(reply.error()))
        co_return reply.error();
    co_return bool(reply);
}

Task<Status> TransferRun::foreseeCaveats(const JobLink* link, ListedKey source) {
    Capabilities capabilities;
    auto status = co_await probeReads(&link->link(), probeKey, &capabilities);
    const auto question = capabilities.readerOf(source).infoCommand(source.name);
    if (!status || !question)
        co_return status;
    const auto info = co_await link->link().call(*question);
    const auto caveats = info ? capabilities.caveatsOf(source, *info) : info.error();
    if (!caveats)
        co_return caveats.error();
    m_caveats = *caveats;
    co_return Done{};
}

Task<Status> TransferRun::write(KeyRecord record) {
    m_caveats << record.caveats;
    record.name = m_transfer.to.name;
    m_sentAll = record.last && !record.problem;
    auto status = co_await m_writer->writePart(std::move(record));
    if (m_outcome && !m_outcome->isDone()) // the rest need not be read
        keepFirstError(status, m_outcome->reason);
    co_return status;
}

Task<Status> TransferRun::finishWriting() {
    auto status = co_await m_writer->finish();
    m_written = m_outcome ? m_outcome->isDone() : m_sentAll && !status && status.error().outcomeUnknown;
    if (m_outcome)
        status = m_written ? Status(Done{}) : m_outcome->reason;
    co_return status;
}

Task<Status> TransferRun::duplicate(const JobLink* link, ListedKey source) {
    Capabilities capabilities;
    auto status = co_await probeReads(&link->link(), probeKey, &capabilities);
    KeyReader reader(*link, capabilities);
    const ReadTarget target{source};
    const PartSink sink = std::bind_front(&TransferRun::write, this);
    const auto read = co_await reader.readAlone(target, Isolation::Unchanged, sink);
    status = co_await finishWriting();
    co_return read || m_written ? status : read.error();
}

Task<Status> TransferRun::writeCopy(QString dataPath) {
    const auto list = [&dataPath] { return readContents(dataPath); };
    const auto contents = co_await offThread(&m_trash, list);
    CopyReader reader;
    Status status = contents ? reader.open(dataPath) : contents.error();
    if (status && (*contents)->copies.empty())
        status = (*contents)->damage.value_or(keyGone());
    qint64 offset = status ? (*contents)->copies.front().id : 0;
    const auto readPart = [&] { return reader.nextPart(**contents, 0, offset); };
    for (bool last = false; status && !last;) {
        auto record = co_await offThread(&m_trash, readPart);
        last = record.last;
        status = co_await write(std::move(record));
    }
    const auto finished = co_await finishWriting();
    co_return status || m_written ? finished : status;
}

Task<Status> TransferRun::move(ListedKey source) {
    const KeyRef& from = m_transfer.from;
    const auto capabilities = co_await probeCapabilities(m_setup.connection, from.database, from.name);
    if (!capabilities)
        co_return capabilities.error();
    const KeyAction deletion;
    const auto scratch = co_await m_trash.begin(
        from.database, deletion, Text::tr("%1, while it was being moved").arg(shortName(from.name)));
    if (!scratch)
        co_return scratch.error();
    const QString id = (*scratch)->entry().id;

    KeyOutcome removal;
    const auto writeElsewhere = [this, path = m_trash.store().dataPath(id)] { return writeCopy(path); };
    KeyRemover remover(setupIn(from.database), *capabilities, scratch->get(),
                       {.beforeRemoval = writeElsewhere},
                       [&removal](const Removal&, const KeyOutcome& outcome) { removal = outcome; });
    std::deque<Removal> removals(1, Removal{&source});
    auto status = co_await remover.remove(std::move(removals));
    if (!removal.isDone())
        keepFirstError(status, removal.reason);
    m_caveats << (*scratch)->caveats.sentences();
    const bool stranded = !(*scratch)->detachedKeys().empty();
    co_await (*scratch)->abandon();
    if (status)
        co_return status;

    Error failure = status.error();
    if (stranded) {
        m_outcome.reset(); // whatever else went wrong, the user must hear of this
        failure = {
            ErrorKind::Server,
            Text::tr("%1 The original is left under a temporary name. Undo %2 from the trash to clear that.")
                .arg(failure.message, id)};
    } else if (m_outcome && m_outcome->isDone()) {
        failure.message =
            Text::tr("The key was copied, but the original may have stayed as well. %1").arg(failure.message);
    }
    co_return failure;
}

} // namespace keyscope
