#include "engine/features/cleanup/split.h"

#include "engine/base/checksum.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/operation.h"
#include "engine/keyspace/key_writer.h"

namespace keyscope {
namespace {

/// Deals what the reader gives into parts, and hands those to the writer. No part gets its name before all of
/// the original has been read, and has been seen not to change meanwhile.
class Splitter {
public:
    Splitter(const JobLink& link, Operation& operation, const ListedKey& key)
        : m_link(link), m_op(operation), m_key(key),
          m_partLength(
              std::max<qint64>(1, (key.length + operation.action().parts - 1) / operation.action().parts)),
          m_writer(operation.setup, {}, std::bind_front(&Splitter::noteWritten, this)) {
        for (int number = 0; number < operation.action().parts; ++number)
            m_parts.push_back({.name = partName(operation.action(), key.name, number), .type = key.type});
    }

    Task<Status> run() {
        auto status = co_await claimNames();
        if (!status)
            co_return status;
        KeyReader reader(m_link, m_op.capabilities);
        const ReadTarget target{m_key};
        const PartSink sink = std::bind_front(&Splitter::take, this);
        const auto read = co_await reader.readAlone(target, Isolation::Unchanged, sink);
        status = co_await m_writer.finish();
        keepFirstError(m_written, read ? status : read.error());
        if (m_written)
            m_op.report.notes
                << Text::tr("Verified against the original: all of it is in %1, and nothing else is.")
                       .arg(formatKeys(m_filled));
        co_return Status(m_written);
    }

private:
    Task<Status> claimNames() {
        Pipeline questions;
        for (const KeyRecord& part : m_parts)
            questions.emplace_back("EXISTS", part.name);
        const auto replies = co_await m_link.link().send(std::move(questions));
        if (!replies)
            co_return replies.error();
        for (size_t i = 0; i < m_parts.size(); ++i) {
            if ((*replies)[i].isError())
                co_return (*replies)[i].toError();
            if ((*replies)[i].integer > 0)
                co_return Error{ErrorKind::Server,
                                Text::tr("%1 exists already. Choose another name template.")
                                    .arg(abbreviate(view(m_parts[i].name)))};
        }
        if (!m_op.trash)
            co_return Done{};
        for (const KeyRecord& part : m_parts)
            m_op.trash->noteCreated(part.name);
        auto synced = co_await m_op.trash->sync();
        co_return synced;
    }

    KeyRecord& partAt(qint64 position) {
        return m_parts[std::min(static_cast<size_t>(position / m_partLength), m_parts.size() - 1)];
    }

    void deal(Piece piece) {
        for (ByteView rest = view(piece.content.bytes); !rest.empty();) {
            const ByteView share =
                rest.substr(0, static_cast<size_t>(m_partLength - m_position % m_partLength));
            partAt(m_position).appendBytes(share);
            m_position += std::ssize(share);
            rest.remove_prefix(share.size());
        }
        for (Element& element : piece.content.elements) {
            const Bytes& name = piece.kind == Piece::Elements ? element.name : element.fields.front();
            KeyRecord& part =
                m_op.action().byRange ? partAt(m_position++) : m_parts[crc32Of(view(name)) % m_parts.size()];
            part.pieceOf(piece.kind).elements.push_back(std::move(element));
        }
    }

    Task<Status> take(KeyRecord record) {
        constexpr qint64 mostHeld = 16 * KeyRecord::partBytes;
        if (record.problem)
            co_return Done{};
        if (record.restarts || record.type != m_key.type)
            co_return Error{ErrorKind::Server,
                            Text::tr("It changed while it was being split, so no part was made.")};
        const auto [bytes, elements] = record.weight();
        m_held += bytes + elements * qint64{sizeof(Element)};
        for (Piece& piece : record.pieces)
            deal(std::move(piece));
        if (!record.last && m_held < mostHeld)
            co_return Done{};

        m_held = 0;
        RecordBatch records;
        for (KeyRecord& part : m_parts) {
            if (part.pieces.empty() && (part.first || !record.last))
                continue;
            part.expiresAt = record.expiresAt;
            records.push_back(part.takePart());
            records.back().last = record.last;
        }
        auto status = co_await m_writer.write(std::move(records));
        keepFirstError(status, m_written);
        co_return status;
    }

    void noteWritten(const KeyRecord& part, const KeyOutcome& outcome) {
        if (outcome.isDone()) {
            ++m_filled;
            m_op.observer(m_op.setup.database, view(part.name), true);
            return;
        }
        const QString message = Text::tr("The part %1 could not be made. %2")
                                    .arg(abbreviate(view(part.name)), outcome.reason.message);
        keepFirstError(m_written, Error{outcome.reason.kind, message});
    }

    const JobLink& m_link;
    Operation& m_op;
    ListedKey m_key;
    qint64 m_partLength;
    KeyWriter m_writer;
    std::vector<KeyRecord> m_parts;
    qint64 m_position = 0;
    qint64 m_held = 0;
    qint64 m_filled = 0;
    Status m_written = Done{};
};

} // namespace

Bytes partName(const KeyAction& action, ByteView key, int number) {
    // {n} first: the key's own name may hold those very bytes.
    return Bytes(action.nameTemplate).replace("{n}", Bytes::number(number)).replace("{key}", toBytes(key));
}

Status checkSplit(const KeyAction& action, const KeyList& keys) {
    const auto refuse = [](const QString& message) { return Error{ErrorKind::InvalidInput, message}; };
    if (keys.size() != 1)
        return refuse(Text::tr("Select one key to split."));
    const KeyType type = keys[0].type;
    const Paging paging = handlerOf(type).paging();
    if (paging != Paging::Position && paging != Paging::Scan)
        return refuse(Text::tr("Only a hash, set, sorted set, list or string can be split."));
    if (action.byRange && paging != Paging::Position)
        return refuse(Text::tr("A hash or a set has no order. Split it by hash."));
    if (!action.byRange && handlerOf(type).whileChanging().paging() != Paging::Scan)
        return refuse(Text::tr("A list or a string would lose its order. Split it by range."));
    if (action.parts < 2 || action.parts > mostSplitParts)
        return refuse(Text::tr("The number of parts must be from 2 to %1.").arg(formatCount(mostSplitParts)));
    if (!action.nameTemplate.contains("{n}"))
        return refuse(Text::tr("The name template needs {n}, for the number of the part."));
    return Done{};
}

Task<Status> splitKey(Operation* operation) {
    if (operation->keys.empty())
        co_return Done{};
    const ListedKey& planned = *operation->keys.front();
    const auto link = co_await JobLink::open(operation->setup);
    if (!link)
        co_return link.error();
    const auto found = co_await lookUp(&*link, planned.name);
    Status status = found ? Status(Done{}) : found.error();
    if (found && found->type != planned.type)
        status = Error{ErrorKind::Server, Text::tr("It has another type now.")};
    if (status) {
        Splitter splitter(*link, *operation, *found);
        status = co_await splitter.run();
    }
    if (!status && !concernsOneKey(status.error()))
        co_return status;
    operation->count(planned.name,
                     status ? KeyOutcome() : KeyOutcome{KeyOutcome::Kind::Failed, status.error()});
    co_return Done{};
}

} // namespace keyscope
