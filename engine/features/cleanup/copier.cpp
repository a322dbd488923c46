#include "engine/features/cleanup/copier.h"

#include "engine/features/cleanup/plan.h"

namespace keyscope {
namespace {

using Kind = Copier::Outcome::Kind;

bool isReadInOneGo(const ListedKey& key) {
    return lengthCommand(key.type) && key.type != KeyType::Stream && fitsOneCommand(key);
}

/// More than the key had at the preview, and little enough to be harmless if it has grown since.
qint64 singleReadSize(const ListedKey& key) {
    if (key.type == KeyType::String)
        return std::max<qint64>(1024, 2 * std::max(key.knownBytes(), key.length));
    return std::clamp<qint64>(std::max(key.knownBytes() / 4, key.length + 1), 64, 2048);
}

} // namespace

bool concernsOneKey(const Error& error) {
    return isWithheld(error) || error.kind == ErrorKind::Server || error.kind == ErrorKind::OutOfMemory;
}

qint64 serverTime(const Reply& time) {
    if (time.items.size() != 2)
        return QDateTime::currentMSecsSinceEpoch();
    return time.at(0).bytes.toUInt() * qint64{1000} + time.at(1).bytes.toUInt() / 1000;
}

Copier::Outcome Copier::readExpiry(const Reply& expiry, const Reply& time) const {
    if (expiry.isError())
        return {.kind = Kind::Refused, .refusal = expiry.toError()};
    if (expiry.integer < 0)
        return {expiry.integer == -1 ? Kind::Copied : Kind::Gone};
    const qint64 now = m_capabilities.absoluteExpiry ? 0 : serverTime(time);
    return {.kind = Kind::Copied,
            .expiresAt = now + std::min(expiry.integer, std::numeric_limits<qint64>::max() - now)};
}

Task<Result<std::vector<Copier::Outcome>>> Copier::copyBatch(Pacer* pacer, qint64 units,
                                                             std::vector<Target> targets, bool watch) {
    std::vector<Outcome> outcomes(targets.size());
    std::vector<size_t> read;
    Command watchAll("WATCH");
    Pipeline commands;
    commands.reserve(2 * targets.size() + 2);
    commands.emplace_back("TIME");
    for (size_t i = 0; i < targets.size(); ++i) {
        const auto& [key, name] = targets[i];
        if (!isReadInOneGo(key))
            continue;
        read.push_back(i);
        watchAll.add(name);
        commands.push_back(pieceCommand(key.type, name, {}, singleReadSize(key)));
        commands.push_back(expiryCommand(name));
    }
    if (read.empty())
        co_return outcomes;
    if (watch)
        commands.insert(commands.begin(), std::move(watchAll));
    auto replies = co_await m_link.send(pacer, units, std::move(commands));
    if (!replies)
        co_return replies.error();
    auto reply = replies->begin();
    if (watch && (reply++)->isError())
        co_return outcomes; // one by one it will show which key is the trouble
    const Reply& time = *reply++;

    std::vector<std::vector<Piece>> copies(targets.size());
    std::vector<std::pair<Bytes, std::vector<Piece>*>> hashes;
    for (const size_t i : read) {
        const ListedKey& key = targets[i].key;
        Reply& value = *reply++;
        const Outcome expiry = readExpiry(*reply++, time);
        if (value.isError() || expiry.kind != Kind::Copied) {
            outcomes[i] = expiry.kind == Kind::Gone ? expiry : Outcome();
            continue;
        }
        ValuePiece piece = readPiece(key.type, std::move(value), {}, singleReadSize(key));
        if (piece.next || (piece.elements.empty() && key.type != KeyType::String))
            continue;
        outcomes[i] = expiry;
        copies[i].push_back({Piece::Elements, std::move(piece)});
        if (key.type == KeyType::Hash && m_capabilities.fieldExpiry)
            hashes.emplace_back(targets[i].readFrom, &copies[i]);
    }
    const auto fetched = co_await fetchFieldExpiries(hashes);
    if (!fetched && !concernsOneKey(fetched.error()))
        co_return fetched.error();

    for (const size_t i : read) {
        const ListedKey& key = targets[i].key;
        if (!fetched && key.type == KeyType::Hash)
            outcomes[i] = {};
        if (outcomes[i].kind != Kind::Copied)
            continue;
        outcomes[i].id = m_sink.beginCopy({Bytes::fromRawData(key.name.data(), std::ssize(key.name)),
                                           key.type, outcomes[i].expiresAt, key.bytes});
        for (const Piece& piece : copies[i])
            m_sink.add(piece);
        m_sink.endCopy(copies[i].front().content.bytes.size() +
                       std::ssize(copies[i].front().content.elements));
    }
    co_return outcomes;
}

Task<Result<std::vector<Copier::Outcome>>> Copier::copyExpiries(Pacer* pacer, std::vector<Target> targets) {
    Pipeline commands;
    commands.emplace_back("TIME");
    for (const Target& target : targets)
        commands.push_back(expiryCommand(target.readFrom));
    const auto replies = co_await m_link.send(pacer, std::ssize(targets), std::move(commands));
    if (!replies)
        co_return replies.error();

    std::vector<Outcome> outcomes;
    for (const Target& target : targets) {
        Outcome& outcome =
            outcomes.emplace_back(readExpiry((*replies)[outcomes.size() + 1], replies->front()));
        if (outcome.kind == Kind::Copied) {
            outcome.id = m_sink.beginCopy(
                {toBytes(target.key.name), KeyType::Unknown, outcome.expiresAt, target.key.bytes});
            m_sink.endCopy(0);
        }
    }
    co_return outcomes;
}

/// Appends a FieldExpiries piece to each list of pieces whose last one has fields that expire.
Task<Status> Copier::fetchFieldExpiries(std::vector<std::pair<Bytes, std::vector<Piece>*>> hashes) {
    Pipeline questions;
    for (const auto& [name, pieces] : hashes) {
        Command& question =
            questions.emplace_back("HPEXPIRETIME", name, "FIELDS", pieces->back().content.elements.size());
        for (const Element& field : pieces->back().content.elements)
            question.add(field.name);
    }
    const auto replies = co_await m_link.link().send(std::move(questions));
    if (!replies)
        co_return replies.error();
    for (size_t i = 0; i < hashes.size(); ++i) {
        if ((*replies)[i].isError())
            co_return (*replies)[i].toError();
        const auto& fields = hashes[i].second->back().content.elements;
        Piece expiries{Piece::FieldExpiries, {}};
        for (size_t field = 0; field < fields.size(); ++field) {
            if (const qint64 when = (*replies)[i].at(field).integer; when > 0)
                expiries.content.elements.push_back({.fields = {fields[field].name, Bytes::number(when)}});
        }
        if (!expiries.content.elements.empty())
            hashes[i].second->push_back(std::move(expiries));
    }
    co_return Done{};
}

Task<Result<Copier::Outcome>> Copier::copyInPieces(Target target) {
    Pipeline questions;
    questions.emplace_back("TIME");
    questions.push_back(expiryCommand(target.readFrom));
    const auto replies = co_await m_link.link().send(std::move(questions));
    if (!replies)
        co_return replies.error();
    Outcome outcome = readExpiry(replies->back(), replies->front());
    if (outcome.kind != Kind::Copied)
        co_return outcome;

    const ListedKey& key = target.key;
    m_link.job().beginKey(Text::tr("Copying %1").arg(abbreviate(key.name, 60)), key.length);
    outcome.id = m_sink.beginCopy({toBytes(key.name), key.type, outcome.expiresAt, key.bytes});
    auto copying = key.type == KeyType::Stream ? copyStream(&m_link, target, &m_sink) : copyValue(target);
    const auto length = co_await copying;
    if (!length && !concernsOneKey(length.error()))
        co_return length.error();

    // A key that expired on the way looks like a short one.
    const auto present = co_await m_link.link().call(Command("PTTL", target.readFrom));
    if (!present)
        co_return present.error();
    if (present->integer == -2)
        outcome = {Kind::Gone};
    else if (!length)
        outcome = {.kind = Kind::Refused, .refusal = length.error()};
    else
        m_sink.endCopy(*length);
    co_return outcome;
}

Task<Result<qint64>> Copier::copyValue(Target target) {
    if (target.key.type == KeyType::Module) {
        if (!fitsOneCommand(target.key))
            co_return Error{
                ErrorKind::Unsupported,
                Text::tr("A module's value of this size cannot be backed up without blocking the server.")};
        const auto dump = co_await m_link.link().call(Command("DUMP", target.readFrom));
        if (!dump)
            co_return dump.error();
        m_sink.add({Piece::Dump, {.bytes = dump->bytes}});
        co_return qint64{0};
    }

    PieceStream stream(m_link, target.key, target.readFrom);
    while (!stream.atEnd()) {
        auto read = co_await stream.next();
        if (!read)
            co_return read.error();
        std::vector<Piece> pieces(1);
        pieces.front().content = std::move(*read);
        std::vector<std::pair<Bytes, std::vector<Piece>*>> hashes;
        if (target.key.type == KeyType::Hash && m_capabilities.fieldExpiry &&
            !pieces.front().content.elements.empty())
            hashes.emplace_back(target.readFrom, &pieces);
        auto status = co_await fetchFieldExpiries(hashes);
        if (!status)
            co_return status.error();
        for (const Piece& piece : pieces)
            m_sink.add(piece);
        status = co_await m_sink.spill();
        if (!status)
            co_return status.error();
    }
    co_return stream.position();
}

} // namespace keyscope
