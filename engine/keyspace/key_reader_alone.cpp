// The part of KeyReader that reads one key in pieces, and makes sure that no element slips past it.

#include "engine/keyspace/key_reader.h"

#include "engine/base/event_log.h"
#include "engine/keyspace/key_outcome.h"

namespace keyscope {

struct KeyReader::Pass {
    ReadTarget target;
    Isolation isolation = Isolation::Held;
    PartSink sink;
    /// An earlier pass saw the key change.
    bool followsChange = false;
    /// The sink has had a part of an earlier pass.
    bool restarts = false;
    bool sinkHasFailed = false;
    /// WATCH has seen a write. Where it cannot be used, nothing is known.
    bool sawWrite = false;
    const TypeHandler* handler = nullptr;
};

Task<Result<KeyReader::Reading>> KeyReader::readAlone(ReadTarget target, Isolation isolation, PartSink sink) {
    constexpr int mostPasses = 3;
    Pass pass{std::move(target), isolation, std::move(sink)};
    Error problem;
    for (int count = 0; count < mostPasses; ++count) {
        const auto reading = co_await readOnce(&pass);
        m_link.job().beginKey({}, 0);
        if (reading && *reading)
            co_return Reading(**reading);
        problem =
            reading
                ? Error{ErrorKind::Server,
                        Text::tr(
                            "It kept changing while it was being read, so elements could have been missed.")}
                : reading.error();
        if (pass.sinkHasFailed || !concernsOneKey(problem))
            co_return problem;
        if (problem.kind != ErrorKind::Server) // which may come of a new type, or of a move to another node
            break;
        logEvent("A key changed while it was read, in pass", count + 1);
        pass.followsChange = true;
    }
    KeyRecord ending = KeyRecord::ofProblem(toBytes(pass.target.key.name), problem, !pass.restarts);
    const auto told = co_await pass.sink(std::move(ending));
    co_return told ? problem : told.error();
}

Task<Result<std::optional<KeyReader::Reading>>> KeyReader::readOnce(Pass* pass) {
    const Bytes name = pass->target.presentName();
    const bool watches = pass->isolation != Isolation::Held;
    Pipeline opening;
    if (watches)
        opening.emplace_back("WATCH", name);
    opening.emplace_back("TIME");
    opening.push_back(expiryQuestion(name));
    auto asking = m_link.link().send(std::move(opening));
    auto key = co_await lookUp(&m_link, view(name), pass->target.key.type);
    const auto opened = co_await asking;
    if (!opened)
        co_return opened.error();
    const Result<qint64> expiresAt = expiryFrom(opened->back(), (*opened)[opened->size() - 2]);
    if (!expiresAt)
        key = expiresAt.error();
    if (!key && watches)
        std::ignore =
            co_await m_link.link().call(Command("UNWATCH")); // a lost link shows at the next command
    if (!key)
        co_return key.error();

    const ByteView ownName = pass->target.key.name;
    const TypeHandler& usual = m_capabilities.readerOf(*key);
    pass->handler =
        pass->followsChange && pass->isolation == Isolation::Live ? &usual.whileChanging() : &usual;
    m_link.job().beginKey(Text::tr("Copying %1").arg(abbreviate(ownName, 60)), key->length);
    ValueRead reading({m_link, m_capabilities, m_clock, *pass->handler, *key},
                      watches ? ValueRead::Writers::Possible : ValueRead::Writers::Excluded,
                      {.name = toBytes(ownName),
                       .type = key->type,
                       .expiresAt = *expiresAt,
                       .bytes = key->bytes,
                       .restarts = pass->restarts},
                      pass->sink);
    const auto status = co_await pass->handler->read(&reading);
    pass->restarts |= reading.hasHandedOn();
    pass->sinkHasFailed = reading.sinkHasFailed();

    // A key that expired on the way looks like a short one. An empty transaction tells of any write.
    const bool isWatched = watches && !opened->front().isError();
    Pipeline closing;
    closing.emplace_back(usual.lengthCommand() ? usual.lengthCommand() : "EXISTS", name);
    closing.emplace_back("PTTL", name);
    for (const char* command : {"MULTI", "EXEC", "UNWATCH"}) {
        if (isWatched)
            closing.emplace_back(command);
    }
    const auto closed = co_await m_link.link().send(std::move(closing));
    if (!status && (pass->sinkHasFailed || !concernsOneKey(status.error())))
        co_return status.error();
    if (!closed)
        co_return closed.error();
    if ((*closed)[1].integer == -2)
        co_return keyGone();
    if (!status)
        co_return status.error();

    pass->sawWrite = isWatched && (*closed)[3].isNil();
    Result<bool> stands = true;
    if (watches && (!isWatched || !(*closed)[3].isArray()))
        stands = co_await canStand(pass, &reading, closed->front().integer);
    if (!stands)
        co_return stands.error();
    KeyRecord last = reading.takeLastPart();
    if (!*stands || last.pieces.empty()) // without pieces, it was gone for a moment
        co_return std::optional<Reading>();

    const auto told = co_await pass->sink(std::move(last));
    pass->sinkHasFailed = !told;
    if (!told)
        co_return told.error();
    key->name = ownName;
    if (usual.lengthCommand())
        key->length = reading.length();
    co_return std::optional(Reading{*key, pass->sawWrite});
}

Task<Result<bool>> KeyReader::canStand(const Pass* pass, ValueRead* reading, qint64 lengthNow) {
    const TypeHandler& handler = *pass->handler;
    if (reading->pages() == 1 && !handler.hasSideState())
        co_return true;
    if (pass->isolation == Isolation::Unchanged && (pass->sawWrite || lengthNow != reading->length()))
        co_return false;
    // Another value may have been renamed into its place. A second pass then finds it at rest.
    if (pass->sawWrite && !pass->followsChange && handler.paging() != Paging::Position)
        co_return false;
    // A value that has lost most of its elements was probably deleted and begun anew.
    if (handler.paging() != Paging::Position)
        co_return 2 * lengthNow >= reading->key().length;
    if (pass->sawWrite && &handler.whileChanging() != &handler)
        co_return false;
    // Writes at the far end shift nothing. Any other makes a second reading differ.
    auto same = co_await reading->readsTheSameAgain();
    co_return same;
}

} // namespace keyscope
