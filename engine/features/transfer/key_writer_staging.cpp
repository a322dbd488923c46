// The part of KeyWriter that builds values by plain commands, under temporary names.
#include "engine/features/cleanup/piece_stream.h"
#include "engine/features/transfer/key_writer.h"
#include "engine/formats/records/piece_maker.h"

namespace keyscope {

KeyWriter::Staged KeyWriter::stage(const KeyRecord& record) {
    const Bytes number = '-' + Bytes::number(++m_stagedCount); // a name can come twice in one batch
    return {{record.name, record.type, record.expiresAt},
            temporaryName(view(record.name), m_runId, number.constData())};
}

Task<Status> KeyWriter::writeByCommands(RecordBatch records, bool cleared) {
    std::vector<Staged> staged;
    std::vector<size_t> ends;
    Pipeline commands;
    for (KeyRecord& record : records) {
        const Status expanded = expandDump(record);
        Staged& item = staged.emplace_back(stage(record));
        if (!expanded)
            item.failure = expanded.error();
        ValueBuilder builder(record.type, item.temporary, m_now, m_options.reviveExpired);
        for (const Piece& piece : record.pieces)
            builder.add(commands, piece);
        commands.push_back(expireStaged(item.temporary));
        ends.push_back(commands.size());
    }
    const Instant start = Clock::now();
    const qint64 units = std::ssize(commands);
    const auto replies = co_await m_link.link().send(std::move(commands));
    if (!replies)
        co_return replies.error();
    m_link.record(m_pacer, units, start);
    for (size_t i = 0, first = 0; i < staged.size(); first = ends[i++]) {
        if (const Reply* error = firstError(std::span(*replies).subspan(first, ends[i] - first)))
            staged[i].failure = error->toError();
    }
    auto status = co_await moveIn(std::move(staged), cleared);
    co_return status;
}

Task<Status> KeyWriter::takePart(KeyRecord part) {
    if (part.first) {
        const auto exists = co_await m_link.link().call(Command("EXISTS", part.name));
        if (!exists)
            co_return concernsOneKey(exists.error()) ? fail(part.name, exists.error()) : exists.error();
        if (exists->integer > 0 && !m_options.replace) {
            skipTaken(part, false);
            co_return Done{};
        }
        m_building = stage(part);
        m_builder.emplace(part.type, m_building->temporary, m_now, m_options.reviveExpired);
        m_partsExist = false;
    }
    const bool last = part.last;
    Status status = Done{};
    if (part.problem)
        m_building->failure = part.problem;
    else
        status = co_await buildPart(std::move(part));
    if (status && (last || m_building->failure)) {
        std::vector<Staged> built(1, *m_building);
        m_building.reset();
        status = co_await moveIn(std::move(built), false);
    }
    co_return status;
}

Task<Status> KeyWriter::buildPart(KeyRecord part) {
    const auto [bytes, elements] = part.weight();
    const ListedKey shape{.bytes = bytes, .length = elements, .type = KeyType::List};
    for (const Piece& piece : part.pieces) {
        size_t first = 0;
        do {
            const size_t count = std::min(piece.content.elements.size() - first,
                                          static_cast<size_t>(pieceSize(m_partPacer, shape)));
            Pipeline commands;
            commands.emplace_back("EXISTS", m_building->temporary);
            m_builder->add(commands, piece, first, count);
            commands.push_back(expireStaged(m_building->temporary));
            const auto replies =
                co_await m_link.send(&m_partPacer, static_cast<qint64>(count), std::move(commands));
            if (!replies)
                co_return replies.error();
            if (const Reply* error = firstError(*replies))
                m_building->failure = error->toError();
            else if (m_partsExist && replies->front().integer == 0)
                m_building->failure = {ErrorKind::Server,
                                       Text::tr("It was evicted or deleted while it was being written.")};
            if (m_building->failure)
                co_return Done{};
            m_partsExist = replies->back().integer > 0;
            first += count;
        } while (first < piece.content.elements.size());
    }
    co_return Done{};
}

Task<Status> KeyWriter::moveIn(std::vector<Staged> staged, bool cleared) {
    // The expiry in a round of its own: a key must not appear with the wrong one.
    Pipeline expiries;
    for (const Staged& item : staged)
        expiries.push_back(item.failure ? Command("EXISTS", item.temporary)
                           : item.key.expiresAt != 0
                               ? Command("PEXPIREAT", item.temporary, item.key.expiresAt)
                               : Command("PERSIST", item.temporary));
    auto replies = co_await m_link.link().send(std::move(expiries));
    Pipeline renames;
    for (size_t i = 0; replies && i < staged.size(); ++i) {
        if ((*replies)[i].isError() && !staged[i].failure)
            staged[i].failure = (*replies)[i].toError();
        if (!staged[i].failure)
            renames.emplace_back("RENAMENX", staged[i].temporary, staged[i].key.name);
    }
    if (replies)
        replies = co_await m_link.link().send(std::move(renames));
    if (!replies)
        co_return replies.error();

    Status status = Done{};
    std::vector<Staged> inTheWay, unused;
    std::vector<Bytes> names;
    auto next = replies->begin();
    for (Staged& item : staged) {
        const Reply* reply = item.failure ? nullptr : &*next++;
        const bool taken = reply && reply->isInteger() && reply->integer == 0;
        if (reply && reply->integer == 1) {
            succeed(item.key, cleared);
        } else if (taken && m_options.replace && !cleared) {
            names.push_back(item.key.name);
            inTheWay.push_back(std::move(item));
        } else {
            if (taken)
                skipTaken(item.key, cleared);
            else if (reply && reply->saysNoSuchKey())
                keepFirstError(
                    status,
                    fail(item.key.name, {item.key.expiresAt != 0 ? ErrorKind::NotFound : ErrorKind::Server,
                                         Text::tr("It expired or was evicted while it was being written.")}));
            else
                keepFirstError(status, fail(item.key.name, reply ? reply->toError() : *item.failure));
            unused.push_back(std::move(item));
        }
    }
    const auto discarded = co_await discard(std::move(unused));
    keepFirstError(status, discarded);
    if (inTheWay.empty())
        co_return status;
    const auto made = co_await m_replacer.clear(std::move(names));
    const auto moved = co_await moveIn(std::move(inTheWay), true);
    keepFirstError(status, made);
    keepFirstError(status, moved);
    co_return status;
}

Task<Status> KeyWriter::discard(std::vector<Staged> staged) {
    Pipeline commands;
    for (const Staged& item : staged)
        commands.emplace_back("UNLINK", item.temporary);
    const auto replies = co_await m_link.link().send(std::move(commands));
    if (!replies)
        co_return replies.error();
    for (size_t i = 0; i < staged.size(); ++i) {
        const ListedKey key{.name = view(staged[i].key.name), .type = staged[i].key.type};
        if ((*replies)[i].refusesCommand()) // if this fails too, its expiry removes it
            std::ignore =
                co_await removeKey(&m_link, key, staged[i].temporary, "DEL", isCollection(key.type));
    }
    co_return Done{};
}

} // namespace keyscope
