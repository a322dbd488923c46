#include "engine/features/transfer/selection_reader.h"

#include "engine/keyspace/server_identity.h"

#include <QRandomGenerator>

namespace keyscope {
namespace {

Task<Result<KeySelection>> withoutOwnCopies(JobLink::Setup setup, KeySelection selection,
                                            PrefixChange prefix) {
    // A scan would come upon the copies, so it passes over names that look like one.
    selection.narrowing = [prefix, also = selection.narrowing](ByteView name) {
        return name.starts_with(view(prefix.from)) &&
               !(prefix.lengthens() && name.starts_with(view(prefix.to))) && (!also || also(name));
    };
    std::vector<Bytes> names;
    // With a shorter prefix, a copy can have the old prefix too. So all names are found before any is
    // written, and each key is read before a longer name can land on it.
    if (prefix.from.startsWith(prefix.to)) {
        const SelectionSink collect = [&names](ByteView name, const KeyFacts&) {
            names.push_back(toBytes(name));
        };
        const auto status = co_await selectKeys(setup, selection, std::nullopt, collect);
        if (!status)
            co_return status.error();
        std::ranges::stable_sort(names, {}, &Bytes::size);
        selection = {};
    } else if (selection.names) {
        for (const ListedKey& key : *selection.names)
            names.push_back(toBytes(key.name));
        std::ranges::stable_sort(names, std::greater(), &Bytes::size);
    }
    std::erase_if(names, [&prefix](const Bytes& name) { return !name.startsWith(prefix.from); });
    selection.names = KeySelection::ofNames(names).names;
    co_return selection;
}

Task<Result<KeySelection>> agreeOnSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe) {
    CopyHandshake& handshake = pipe->handshake();
    const auto server = co_await readServerIdentity(setup.connection);
    const QSet<Bytes>& ids = server.ids;
    handshake.introduce({setup.database, ids, !selection.prefixes.empty() || !selection.patterns.empty()});
    const auto isAnswered = [&handshake] { return handshake.answered().has_value(); };
    const bool answered = co_await pipe->waitFor(&setup.connection->scope(), isAnswered);
    if (!answered)
        co_return cancelledError();
    const CopyHandshake::Answer answer = *handshake.answered();
    if (!answer.marker.isEmpty()) {
        const auto link = co_await JobLink::open(setup);
        if (!link)
            co_return link.error();
        const auto exists = co_await link->link().call(Command("EXISTS", answer.marker));
        handshake.markerSeen = exists && exists->integer > 0;
        handshake.markerChecked = true;
    }
    if (!answer.sameDatabase && !handshake.markerSeen)
        co_return selection;
    auto narrowed = co_await withoutOwnCopies(setup, selection, answer.prefix);
    co_return narrowed;
}

/// For a server that does not tell its ids. Returns whether the source sees a key that the target makes.
Task<Result<bool>> sharesMarker(JobLink::Setup setup, PipePtr pipe, PrefixChange prefix) {
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    const Bytes marker =
        prefix.to + temporaryMark + Bytes::number(QRandomGenerator::global()->generate64(), 16);
    std::ignore = co_await link->link().call(Command("SET", marker, "", "PX", Millis(5min).count()));
    CopyHandshake& handshake = pipe->handshake();
    handshake.answer({.marker = marker, .prefix = prefix});
    const auto isChecked = [&handshake] { return handshake.markerChecked.load(); };
    co_await pipe->waitFor(&link->scope(), isChecked);
    std::ignore = co_await link->link().call(Command("DEL", marker));
    co_return handshake.markerSeen.load();
}

} // namespace

Task<> readSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe, KeyReader::Form form) {
    LiveReader reader(
        setup.pace,
        [&](RecordBatch batch) { return pipe->put(&setup.connection->scope(), std::move(batch)); }, form);
    const BatchSink sink = std::bind_front(&LiveReader::read, &reader);
    const auto status = co_await selectBatches(setup, selection, sizeProbe, sink);
    pipe->close(status);
}

Task<> offerSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe) {
    const auto agreed = co_await agreeOnSelection(setup, std::move(selection), pipe);
    const auto form = agreed && pipe->handshake().answered()->isPreview ? KeyReader::Form::Expiries
                                                                        : KeyReader::Form::Dumps;
    if (agreed)
        co_await readSelection(setup, *agreed, pipe, form);
    else
        pipe->close(agreed.error());
}

Task<Status> answerOffer(JobLink::Setup setup, PipePtr pipe, WriteOptions options, QStringList* notes) {
    CopyHandshake& handshake = pipe->handshake();
    const auto server = co_await readServerIdentity(setup.connection);
    const QSet<Bytes>& ids = server.ids;
    const auto isIntroduced = [&handshake] { return handshake.introduction().has_value(); };
    const bool introduced = co_await pipe->waitFor(&setup.connection->scope(), isIntroduced);
    if (!introduced) // the pipe says why
        co_return Done{};

    const CopyHandshake::Introduction source = *handshake.introduction();
    const bool sameNumber = source.database == options.database;
    Result<bool> same = sameNumber && ids.intersects(source.serverIds);
    if (sameNumber && !options.preview && (ids.isEmpty() || source.serverIds.isEmpty()))
        same = co_await sharesMarker(setup, pipe, options.prefix);
    else
        handshake.answer({.sameDatabase = *same, .prefix = options.prefix, .isPreview = options.preview});
    if (!same)
        co_return same.error();
    if (*same && options.prefix.from == options.prefix.to)
        co_return ontoThemselvesError();
    if (*same && !options.prefix.from.isEmpty())
        *notes << Text::tr(
                      "Source and target are one database, so only the keys that start with %1 are copied.")
                      .arg(abbreviate(view(options.prefix.from)));
    if (*same && options.prefix.lengthens() && source.scans)
        *notes << Text::tr("Keys that start with %1 are taken for copies, and are copied only if they are "
                           "named one by one.")
                      .arg(abbreviate(view(options.prefix.to)));
    co_return Done{};
}

} // namespace keyscope
