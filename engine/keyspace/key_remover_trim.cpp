// The part of KeyRemover that removes only some of a key's elements.

#include "engine/keyspace/key_remover.h"

#include "engine/keyspace/guarded_commit.h"

namespace keyscope {
namespace {

/// One attempt at one key.
class Trimmer {
public:
    Trimmer(const JobLink& link, const Capabilities& capabilities, TrashWriter* trash, qint64 keep,
            Cut::End cutFrom)
        : m_link(link), m_capabilities(capabilities), m_trash(trash), m_keep(keep), m_end(cutFrom),
          m_pacer(link.makePacer()) {}

    /// Returns false if the key has changed.
    Task<Result<bool>> run(ByteView name) {
        const auto found = co_await lookUp(&m_link, name);
        if (!found)
            co_return found.error();
        m_key = *found;
        // Entries that are found by id never change, so old ones can go while new ones come.
        m_watched = m_trash && excess() > 0 && handlerOf(m_key.type).paging() != Paging::Id;
        if (m_trash && excess() > 0) {
            const auto saved = co_await backUp();
            if (!saved)
                co_return saved.error();
        }

        m_link.job().beginKey(Text::tr("Trimming %1").arg(abbreviate(name, 60)), excess());
        Result<bool> unchanged = true;
        while (unchanged && *unchanged && m_cut < excess())
            unchanged = co_await cut(std::min(excess() - m_cut, pieceSize(m_pacer, m_key)));
        if (m_watched)
            std::ignore = co_await m_link.link().call(Command("UNWATCH"));
        if (m_copy && m_cut > 0)
            m_trash->markApplied({*m_copy});
        else if (m_copy && m_link.link().isOpen())
            m_trash->markKept({*m_copy});
        co_return unchanged;
    }

    bool hasCut() const { return m_cut > 0; }

private:
    qint64 excess() const {
        return handlerOf(m_key.type).canBeTrimmed() ? std::max<qint64>(0, m_key.length - m_keep) : 0;
    }

    Task<Status> backUp() {
        KeyReader reader(m_link, m_capabilities);
        const ReadTarget target{m_key};
        auto copying = m_watched ? backUpWatched(&m_link, &m_capabilities, m_trash, m_key)
                                 : backUpAlone(&reader, m_trash, target, Isolation::Live);
        const auto backup = co_await copying;
        if (!backup)
            co_return concernsOneKey(backup.error()) && backup.error().kind != ErrorKind::NotFound
                ? withoutBackup(backup.error()).reason
                : backup.error();
        m_key.length = backup->key.type == m_key.type ? backup->key.length : 0;
        m_copy = backup->copy;
        auto synced = co_await m_trash->sync();
        co_return synced;
    }

    /// Returns false if the key has changed.
    Task<Result<bool>> cut(qint64 count) {
        const bool proceed = co_await m_link.pause(&m_pacer);
        if (!proceed)
            co_return cancelledError();
        Cut request{toBytes(m_key.name), count, m_end};
        const auto command = co_await handlerOf(m_key.type).cutCommand(&m_link.link(), &request);
        if (!command || !*command)
            co_return command ? Result<bool>(false) : command.error();

        const Instant start = Clock::now();
        Result<Reply> reply = Reply();
        if (m_watched) {
            const Pipeline commands(1, **command);
            auto commit = co_await syncAndCommit(&m_link.link(), m_trash, commands, request.key);
            if (commit && commit->kind == Commit::Kind::Changed)
                co_return false;
            reply = commit ? commit->replies.front().takeOrError() : commit.error();
        } else {
            reply = co_await m_link.link().call(**command);
        }
        if (!reply)
            co_return reply.error();
        m_link.record(m_pacer, count, start);
        m_cut += count;
        m_link.job().advanceKey(count);
        co_return true;
    }

    const JobLink& m_link;
    const Capabilities& m_capabilities;
    TrashWriter* m_trash;
    qint64 m_keep;
    Cut::End m_end;
    Pacer m_pacer;
    ListedKey m_key;
    bool m_watched = false;
    std::optional<qint64> m_copy;
    qint64 m_cut = 0;
};

} // namespace

Task<Status> KeyRemover::trim(const ListedKey* key, qint64 keep, Cut::End cutFrom) {
    const auto link = co_await linkOf(0);
    if (!link)
        co_return link.error();
    const Removal removal{key};
    for (int attempt = 0; attempt < 3; ++attempt) {
        const bool proceed = co_await m_setup.job->checkpoint(&(*link)->scope());
        if (!proceed)
            co_return cancelledError();
        Batch batch(1, removal);
        auto checked = co_await dropUnfit(*link, &batch, KeyReader::Watch::No);
        if (!checked || batch.empty())
            co_return checked;
        Trimmer trimmer(**link, m_capabilities, m_trash, keep, cutFrom);
        const auto unchanged = co_await trimmer.run(key->name);
        if (unchanged && *unchanged)
            co_return tell(removal, KeyOutcome());
        if (unchanged && !trimmer.hasCut() && checksFit() && m_options.fitCheck->wantsIdleKeys())
            co_return tell(removal, KeyOutcome::unfit());
        if (unchanged && !trimmer.hasCut())
            continue;
        if (!unchanged && !concernsOneKey(unchanged.error()) && !trimmer.hasCut())
            co_return unchanged.error();

        KeyOutcome outcome = unchanged ? KeyOutcome::of(KeyOutcome::Kind::Busy,
                                                        Text::tr("It changed while it was being trimmed."))
                                       : KeyOutcome::of(unchanged.error());
        outcome.partly = trimmer.hasCut();
        const Status status = tell(removal, outcome);
        co_return unchanged || concernsOneKey(unchanged.error()) ? status : unchanged.error();
    }
    co_return tell(removal, KeyOutcome::of(KeyOutcome::Kind::Busy,
                                           Text::tr("It kept changing while it was being copied. Without a "
                                                    "backup it can be trimmed all the same.")));
}

} // namespace keyscope
