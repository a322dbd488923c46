#include "engine/base/units.h"
#include "engine/features/cleanup/operation.h"
#include "engine/keyspace/backup.h"

#include <QRandomGenerator>

namespace keyscope {
namespace {

/// Sets or removes expiries, a batch at a time.
class TtlChange {
public:
    TtlChange(const JobLink& link, Operation& operation, ServerClock clock)
        : m_link(link), m_op(operation), m_clock(clock), m_fitCheck(operation.makeFitCheck()),
          m_pacer(link.makePacer(3)) {
        // The moment is on disk before the key has it, so that an undo can tell it from any that the key gets
        // later.
        if (m_op.trash && !persists() && !clock.differs)
            m_op.trash->expiryToGive = [this](qint64 copy) {
                return m_moments[copy] = m_clock.now() + drawTtl();
            };
    }
    TtlChange(const TtlChange&) = delete;
    TtlChange& operator=(const TtlChange&) = delete;
    ~TtlChange() {
        if (m_op.trash)
            m_op.trash->expiryToGive = nullptr;
    }

    Task<Status> run() {
        Status status = Done{};
        for (size_t next = 0; status && next < m_op.keys.size();) {
            const bool proceed = co_await m_link.job().checkpoint(&m_link.scope());
            if (!proceed)
                co_return cancelledError();
            std::vector<Item> batch = takeBatch(next);
            status = co_await dropUnfit(&batch);
            if (status && m_op.trash)
                status = co_await backUp(&batch);
            if (status && m_op.trash) // again, because the disk has taken its time
                status = co_await dropUnfit(&batch);
            if (status)
                status = co_await change(std::move(batch));
            if (m_op.trash) {
                m_op.trash->markApplied(std::exchange(m_applied, {}));
                m_op.trash->markKept(std::exchange(m_kept, {}));
            }
            m_moments.clear();
        }
        co_return status;
    }

private:
    struct Item {
        ReadTarget target;
        std::optional<qint64> copy;
    };

    bool persists() const { return m_op.action().kind == KeyAction::Kind::Persist; }
    qint64 drawTtl() const {
        return m_op.action().ttl.count() +
               QRandomGenerator::global()->bounded(qint64{m_op.action().jitter.count()} + 1);
    }

    static std::vector<ReadTarget> targetsOf(const std::vector<Item>& batch) {
        std::vector<ReadTarget> targets;
        std::ranges::transform(batch, std::back_inserter(targets), &Item::target);
        return targets;
    }

    /// A key that takes long to copy goes alone, so that the TTLs of others do not run meanwhile.
    std::vector<Item> takeBatch(size_t& next) const {
        std::vector<Item> batch;
        for (qint64 units = 0; next < m_op.keys.size() && units < m_pacer.batchSize();) {
            const ListedKey& key = *m_op.keys[next];
            const bool alone = m_op.trash && !persists() && !mayFitOneCommand(key);
            if (alone && !batch.empty())
                break;
            batch.push_back({{key}});
            ++next;
            units += m_op.trash ? pacerUnits(key) : 1;
            if (alone)
                break;
        }
        return batch;
    }

    void count(const Item& item, const KeyOutcome& outcome) {
        if (item.copy)
            (outcome.isDone() ? m_applied : m_kept).push_back(*item.copy);
        m_fitCheck.forget(item.target.key.name);
        m_op.count(item.target.key.name, outcome);
    }

    Task<Status> dropUnfit(std::vector<Item>* batch) {
        if (!m_fitCheck.isNeeded())
            co_return Done{};
        const auto outcomes =
            co_await m_fitCheck.check(&m_link.link(), targetsOf(*batch), KeyReader::Watch::No);
        if (!outcomes)
            co_return outcomes.error();
        for (auto outcome = outcomes->begin(); const Item& item : std::exchange(*batch, {})) {
            if (*outcome)
                count(item, **outcome);
            else
                batch->push_back(item);
            ++outcome;
        }
        co_return Done{};
    }

    Task<Status> backUp(std::vector<Item>* batch) {
        const auto form = persists() ? KeyReader::Form::Expiries : KeyReader::Form::Pieces;
        KeyReader reader(m_link, m_op.capabilities);
        const auto copies = co_await backUpLive(&reader, m_op.trash.get(), &m_pacer, targetsOf(*batch), form);
        if (!copies)
            co_return copies.error();
        for (auto copy = copies->begin(); const Item& item : std::exchange(*batch, {})) {
            m_fitCheck.noteReadUntilNow(item.target.key.name);
            if (*copy)
                batch->push_back({item.target, **copy});
            else
                count(item, withoutBackup(copy->error()));
            ++copy;
        }
        auto synced = co_await m_op.trash->sync();
        co_return synced;
    }

    Command commandFor(const Item& item) const {
        const ByteView name = item.target.key.name;
        if (persists())
            return Command("PERSIST", name);
        const auto moment = m_moments.find(item.copy.value_or(0));
        return moment == m_moments.end() ? Command("PEXPIRE", name, drawTtl())
                                         : Command("PEXPIREAT", name, moment->second);
    }

    Task<Status> change(std::vector<Item> batch) {
        Pipeline commands;
        for (const Item& item : batch)
            commands.push_back(commandFor(item));
        // What has been backed up is finished, even if the job is cancelled now.
        auto sending = m_op.trash ? m_link.link().send(std::move(commands))
                                  : m_link.send(&m_pacer, std::ssize(batch), std::move(commands));
        const auto replies = co_await sending;
        if (!replies)
            co_return replies.error();
        Status status = Done{};
        for (size_t i = 0; i < batch.size(); ++i) {
            const Reply& reply = (*replies)[i];
            if (reply.isError())
                count(batch[i], KeyOutcome::of(reply.toError()));
            else
                count(batch[i], reply.integer == 1 ? KeyOutcome() : KeyOutcome::gone());
            if (reply.isError() && stopsEverything(reply.toError()))
                keepFirstError(status, reply.toError());
        }
        co_return status;
    }

    const JobLink& m_link;
    Operation& m_op;
    ServerClock m_clock;
    FitCheck m_fitCheck;
    Pacer m_pacer;
    std::map<qint64, qint64> m_moments; // by copy
    std::vector<qint64> m_applied;
    std::vector<qint64> m_kept;
};

} // namespace

Task<Status> changeTtls(Operation* operation) {
    const KeyAction& action = operation->action();
    if (action.kind != KeyAction::Kind::Persist && (action.ttl <= 0ms || action.jitter < 0ms))
        co_return noDurationError(); // or PEXPIRE would delete
    const auto link = co_await JobLink::open(operation->setup);
    const auto clock = co_await readClock(operation->setup.connection, TimeBase::Local);
    if (!link || !clock)
        co_return link ? clock.error() : link.error();
    TtlChange change(*link, *operation, *clock);
    auto status = co_await change.run();
    co_return status;
}

} // namespace keyscope
