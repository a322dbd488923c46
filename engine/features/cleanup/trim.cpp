#include "engine/features/cleanup/trim.h"

#include "engine/base/stream_id.h"
#include "engine/features/cleanup/watched_copy.h"
#include "engine/keyspace/guarded_commit.h"

namespace keyscope {
namespace {

/// Trims one key.
class Trimmer {
public:
    Trimmer(const JobLink& link, Operation& operation, ByteView name)
        : m_link(link), m_op(operation), m_name(name), m_pacer(link.makePacer()) {}

    /// False if the key changed before anything was cut.
    Task<Result<bool>> attempt() {
        const auto found = co_await lookUp(&m_link, m_name);
        if (!found)
            co_return found.error();
        if (!*found)
            co_return settled(m_op.fail(m_name, found->error()));
        m_key = **found;
        // A stream's entries never change, so its old ones can go while new ones come.
        m_watched = m_op.trash && m_key.type != KeyType::Stream;

        if (m_op.trash && excess() > 0) {
            const auto copy = co_await copyAlone(&m_link, &m_op, m_name, m_watched);
            if (!copy)
                co_return copy.error();
            if (copy->outcome.kind != Copier::Outcome::Kind::Copied)
                co_return settled(accountUncopied(m_op, m_name, copy->outcome));
            m_key.length = copy->key.type == m_key.type ? copy->key.length : 0;
            m_copy = copy->outcome.id;
            const auto synced = co_await m_op.trash->sync();
            if (!synced)
                co_return synced.error();
        }

        m_link.job().beginKey(Text::tr("Trimming %1").arg(abbreviate(m_name, 60)), excess());
        Result<bool> unchanged = true;
        while (unchanged && *unchanged && m_cut < excess())
            unchanged = co_await cut(std::min(excess() - m_cut, pieceSize(m_pacer, m_key)));
        if (m_watched)
            std::ignore = co_await m_link.link().call(Command("UNWATCH"));
        co_return conclude(unchanged);
    }

private:
    qint64 excess() const {
        return canBeTrimmed(m_key.type) ? std::max<qint64>(0, m_key.length - m_op.action().keep) : 0;
    }

    Task<Result<Command>> cutCommand(qint64 count) {
        const bool front = m_op.action().keepEnd;
        if (m_key.type == KeyType::List)
            co_return Command("LTRIM", m_name, front ? count : 0, front ? -1 : -count - 1);
        if (m_key.type == KeyType::SortedSet)
            co_return Command("ZREMRANGEBYRANK", m_name, front ? 0 : -count, front ? count - 1 : -1);
        // By id, because MAXLEN would take one more for each entry that is added meanwhile.
        const auto oldest = co_await m_link.link().call(Command("XRANGE", m_name, "-", "+", "COUNT", count));
        if (!oldest)
            co_return oldest.error();
        const auto last =
            oldest->items.empty() ? std::nullopt : StreamId::parse(view(oldest->items.back().at(0).bytes));
        co_return Command("XTRIM", m_name, "MINID",
                          last.value_or(StreamId()).next().value_or(StreamId::largest()).toBytes());
    }

    /// False if the key has changed.
    Task<Result<bool>> cut(qint64 count) {
        const auto command = co_await cutCommand(count);
        if (!command)
            co_return command.error();
        if (m_watched) {
            const bool proceed = co_await m_link.pause(&m_pacer);
            if (!proceed)
                co_return cancelledError();
            const Instant start = Clock::now();
            const Pipeline commands(1, *command);
            const auto commit =
                co_await syncAndCommit(&m_link.link(), m_op.trash.get(), commands, toBytes(m_name));
            if (!commit)
                co_return commit.error();
            m_link.record(m_pacer, count, start);
            if (commit->kind == Commit::Kind::Changed)
                co_return false;
            if (commit->replies.front().isError())
                co_return commit->replies.front().toError();
        } else {
            const auto reply = co_await m_link.call(&m_pacer, count, *command);
            if (!reply)
                co_return reply.error();
        }
        m_cut += count;
        m_link.job().advanceKey(count);
        co_return true;
    }

    Result<bool> conclude(const Result<bool>& unchanged) {
        const bool linkLost = !unchanged && !m_link.link().isOpen();
        if (m_copy && m_cut > 0)
            m_op.trash->markApplied({*m_copy});
        else if (m_copy && !linkLost)
            m_op.trash->markKept({*m_copy});
        if (m_cut > 0 && m_cut < excess()) {
            m_op.onChanged(m_name, true);
            m_op.report.notes << Text::tr("%1 is only partly trimmed.").arg(abbreviate(m_name, 60));
        }

        if (!unchanged)
            return concernsOneKey(unchanged.error()) ? settled(m_op.fail(m_name, unchanged.error()))
                                                     : unchanged;
        if (!*unchanged && m_cut == 0)
            return false;
        if (!*unchanged)
            m_op.skip(m_name, Text::tr("It changed while it was being trimmed."));
        else if (m_key.type == KeyType::Unknown)
            m_op.skipGone(m_name);
        else
            m_op.done(m_name, true);
        return true;
    }

    const JobLink& m_link;
    Operation& m_op;
    ByteView m_name;
    Pacer m_pacer;
    ListedKey m_key;
    bool m_watched = false;
    std::optional<qint64> m_copy;
    qint64 m_cut = 0;
};

} // namespace

Task<Status> trimKeys(Operation* operation) {
    const auto link = co_await JobLink::open(operation->setup);
    if (!link)
        co_return link.error();
    for (const size_t index : operation->pending) {
        const ByteView name = operation->key(index).name;
        bool finished = false;
        for (int attempt = 0; attempt < 3 && !finished; ++attempt) {
            const bool proceed = co_await link->job().checkpoint(&link->scope());
            if (!proceed)
                co_return cancelledError();
            Trimmer trimmer(*link, *operation, name);
            const auto outcome = co_await trimmer.attempt();
            if (!outcome)
                co_return outcome.error();
            finished = *outcome;
        }
        if (!finished)
            operation->skip(name, Text::tr("It kept changing while it was being copied. Without a backup it "
                                           "can be trimmed all the same."));
    }
    co_return Done{};
}

} // namespace keyscope
