#include "engine/features/cleanup/split.h"

#include "engine/base/checksum.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/copier.h"
#include "engine/features/cleanup/operation.h"
#include "engine/keyspace/piece_commands.h"

#include <algorithm>

namespace keyscope {
namespace {

class Splitter {
public:
    Splitter(const JobLink& link, Operation& operation, const ListedKey& key)
        : m_link(link), m_op(operation), m_key(key), m_pacer(link.makePacer()),
          m_partLength(
              std::max<qint64>(1, (key.length + operation.action().parts - 1) / operation.action().parts)) {
        for (int number = 0; number < operation.action().parts; ++number)
            m_names.push_back(partName(operation.action(), key.name, number));
    }

    Task<Status> run() {
        auto status = co_await claimNames();
        if (status)
            status = co_await pass(false);
        if (status)
            status = co_await pass(true);
        if (status)
            status = co_await finish();
        co_return status;
    }

private:
    /// The elements of a piece that go to one part, and where in that part they start.
    struct Share {
        std::vector<Element> elements;
        qint64 start = 0;
    };

    static Error mismatch() {
        return {ErrorKind::Server, Text::tr("The parts do not match the original, which has probably changed "
                                            "meanwhile. Undo removes them.")};
    }

    Task<Result<Replies>> send(Pipeline commands, qint64 units) {
        auto replies = co_await m_link.send(&m_pacer, units, std::move(commands));
        if (const Reply* failed = replies ? firstError(*replies) : nullptr)
            co_return failed->toError();
        co_return replies;
    }

    Task<Status> claimNames() {
        Pipeline questions;
        for (const Bytes& name : m_names)
            questions.emplace_back("EXISTS", name);
        const auto replies = co_await send(std::move(questions), 1);
        if (!replies)
            co_return replies.error();
        for (size_t i = 0; i < m_names.size(); ++i) {
            if ((*replies)[i].integer > 0)
                co_return Error{ErrorKind::Server,
                                Text::tr("%1 exists already. Choose another name template.")
                                    .arg(abbreviate(view(m_names[i])))};
        }
        if (!m_op.trash)
            co_return Done{};
        for (const Bytes& name : m_names)
            m_op.trash->noteCreated(name);
        auto synced = co_await m_op.trash->sync();
        co_return synced;
    }

    std::map<size_t, Share> deal(ValuePiece piece, qint64 position) const {
        std::map<size_t, Share> shares;
        const auto shareAt = [&](qint64 at) -> Share& {
            const size_t part = std::min(static_cast<size_t>(at / m_partLength), m_names.size() - 1);
            return shares.try_emplace(part, Share{{}, at - static_cast<qint64>(part) * m_partLength})
                .first->second;
        };
        for (qint64 used = 0; used < piece.bytes.size();) {
            const Bytes part = piece.bytes.mid(used, m_partLength - (position + used) % m_partLength);
            Share& share = shareAt(position + used);
            share.elements.resize(1);
            share.elements.front().value += part;
            used += part.size();
        }
        for (Element& element : piece.elements) {
            Share& share = m_op.action().byRange ? shareAt(position++)
                                                 : shares[crc32Of(view(element.name)) % m_names.size()];
            share.elements.push_back(std::move(element));
        }
        return shares;
    }

    /// The commands that read a share back, and what each must answer.
    void addChecks(Pipeline& commands, std::vector<Bytes>& expected, const Bytes& part,
                   const Share& share) const {
        if (m_key.type == KeyType::String || m_key.type == KeyType::List) {
            const qint64 count = m_key.type == KeyType::List ? std::ssize(share.elements)
                                                             : share.elements.front().value.size();
            commands.push_back(pieceCommand(m_key.type, part, {share.start, {}}, count));
        }
        for (const Element& element : share.elements) {
            if (m_key.type != KeyType::String && m_key.type != KeyType::List)
                commands.emplace_back(m_key.type == KeyType::Hash  ? "HGET"
                                      : m_key.type == KeyType::Set ? "SISMEMBER"
                                                                   : "ZSCORE",
                                      part, element.name);
            expected.push_back(element.value);
        }
    }

    static bool confirms(const Replies& replies, const std::vector<Bytes>& expected) {
        std::vector<Bytes> found;
        for (const Reply& reply : replies) {
            if (reply.isNil() || (reply.isInteger() && reply.integer == 0))
                return false;
            for (const Reply& item : reply.isArray() ? std::span(reply.items) : std::span(&reply, 1))
                found.push_back(item.bytes);
        }
        return found == expected;
    }

    Task<Status> pass(bool verifying) {
        m_link.job().beginKey(
            (verifying ? Text::tr("Verifying %1") : Text::tr("Splitting %1")).arg(abbreviate(m_key.name, 60)),
            m_key.length);
        PieceStream stream(m_link, m_key, toBytes(m_key.name));
        m_pacer = m_link.makePacer();
        while (!stream.atEnd()) {
            const qint64 position = stream.position();
            auto piece = co_await stream.next(&m_pacer); // writing costs more than reading
            if (!piece)
                co_return piece.error();
            const qint64 units = pieceUnits(m_key.type, stream.position() - position);
            Pipeline commands;
            std::vector<Bytes> expected;
            for (const auto& [part, share] : deal(std::move(*piece), position)) {
                if (verifying)
                    addChecks(commands, expected, m_names[part], share);
                else
                    addElements(commands, m_key.type, m_names[part], share.elements);
            }
            const auto replies = co_await send(std::move(commands), units);
            if (!replies)
                co_return replies.error();
            if (verifying && !confirms(*replies, expected))
                co_return mismatch();
        }
        co_return Done{};
    }

    /// Every element is in its part. If the lengths add up too, the parts hold nothing else.
    Task<Status> finish() {
        Pipeline questions;
        questions.emplace_back("PTTL", m_key.name);
        questions.emplace_back(lengthCommand(m_key.type), m_key.name);
        for (const Bytes& name : m_names)
            questions.emplace_back(lengthCommand(m_key.type), name);
        const auto replies = co_await send(std::move(questions), 1);
        if (!replies)
            co_return replies.error();

        qint64 total = 0;
        qint64 filled = 0;
        Pipeline expiries;
        for (size_t i = 0; i < m_names.size(); ++i) {
            const qint64 length = (*replies)[i + 2].integer;
            total += length;
            filled += length > 0 ? 1 : 0;
            m_op.onChanged(view(m_names[i]), length > 0);
            if (replies->front().integer > 0)
                expiries.emplace_back("PEXPIRE", m_names[i], replies->front().integer);
        }
        if (total != (*replies)[1].integer || replies->front().integer == -2)
            co_return mismatch();
        const auto expiring = co_await send(std::move(expiries), 1);
        if (!expiring)
            co_return expiring.error();
        m_op.report.notes << Text::tr(
                                 "Verified against the original: all of it is in %1, and nothing else is.")
                                 .arg(formatKeys(filled));
        co_return Done{};
    }

    const JobLink& m_link;
    Operation& m_op;
    ListedKey m_key;
    Pacer m_pacer;
    qint64 m_partLength;
    std::vector<Bytes> m_names;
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
    if (!lengthCommand(type) || type == KeyType::Stream)
        return refuse(Text::tr("Only a hash, set, sorted set, list or string can be split."));
    if (action.byRange && (type == KeyType::Hash || type == KeyType::Set))
        return refuse(Text::tr("A hash or a set has no order. Split it by hash."));
    if (!action.byRange && (type == KeyType::List || type == KeyType::String))
        return refuse(Text::tr("A list or a string would lose its order. Split it by range."));
    if (action.parts < 2 || action.parts > mostSplitParts)
        return refuse(Text::tr("The number of parts must be from 2 to %1.").arg(formatCount(mostSplitParts)));
    if (!action.nameTemplate.contains("{n}"))
        return refuse(Text::tr("The name template needs {n}, for the number of the part."));
    return Done{};
}

Task<Status> splitKey(Operation* operation) {
    if (operation->pending.empty())
        co_return Done{};
    const ListedKey& planned = operation->key(operation->pending.front());
    const auto link = co_await JobLink::open(operation->setup);
    if (!link)
        co_return link.error();
    const auto found = co_await lookUp(&*link, planned.name);
    if (!found)
        co_return found.error();
    if (!*found || (*found)->type != planned.type)
        co_return operation->fail(
            planned.name, *found ? Error{ErrorKind::Server, Text::tr("It is gone, or has another type now.")}
                                 : found->error());

    Splitter splitter(*link, *operation, **found);
    auto status = co_await splitter.run();
    if (status)
        operation->done(planned.name, true);
    else if (concernsOneKey(status.error()))
        status = operation->fail(planned.name, status.error());
    co_return status;
}

} // namespace keyscope
