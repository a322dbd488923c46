#pragma once

#include "engine/features/locks/locks.h"

#include <QTimer>

namespace keyscope {

/// One of the independent servers that a lock is taken on.
struct LockSite {
    QString name;
    int database = 0;
    /// Null once its source has been closed.
    std::function<Locks*()> locks;
};

struct RedlockState {
    struct Vote {
        enum class Kind { Waiting, Held, HeldByOther, Free, Failed };

        QString site;
        Kind kind = Kind::Waiting;
        /// The holder's token, or what went wrong.
        QString detail;
    };

    std::vector<Vote> votes;
    /// Until when the lock can be relied on, with the time taken and clock drift allowed for.
    std::optional<Instant> validUntil;
    bool busy = false;
    /// Why the last attempt has failed.
    QString problem;

    qsizetype quorum() const { return std::ssize(votes) / 2 + 1; }
    qsizetype held() const;
    bool isHeld() const { return validUntil > Clock::now(); }
};

/// One lock across several sites, by the Redlock algorithm; with one site it is a plain lock. It does no I/O
/// itself and lives on the thread of its user. Destroying it leaves the lock to expire.
class Redlock : public QObject {
    Q_OBJECT
public:
    Redlock(std::vector<LockSite> sites, Bytes name, QObject* parent = nullptr);

    const Bytes& name() const { return m_name; }
    const Bytes& token() const { return m_token; }
    const RedlockState& state() const { return m_state; }

    /// If either fails, the lock is released everywhere.
    void acquire(Millis ttl);
    void extend(Millis ttl);
    void release();

signals:
    void changed();
    /// An attempt has come to its end, and state() says how.
    void settled();

private:
    enum class Request { Acquire, Extend, Release };

    void begin(Request request, Millis ttl);
    void ask(size_t site);
    void count(size_t site, const Result<LockAnswer>& answer);
    void conclude();

    std::vector<LockSite> m_sites;
    Bytes m_name;
    Bytes m_token;
    RedlockState m_state;
    Request m_request = Request::Acquire;
    Millis m_ttl{};
    Instant m_startedAt;
    quint64 m_round = 0;
    /// By site. A site gets one request at a time, so that a release cannot overtake the claim that it
    /// undoes.
    std::vector<bool> m_awaited;
    QTimer m_patience{this};
};

/// Keeps a lock for as long as a job runs. The job pauses when the lock is lost or runs out.
class LockKeeper : public QObject {
    Q_OBJECT
public:
    static constexpr Millis usualTtl = 15s;

    LockKeeper(std::vector<LockSite> sites, const Bytes& name, QObject* parent, Millis ttl = usualTtl);

    const Redlock& lock() const { return m_lock; }
    /// Also after a loss. The job goes on once that has worked.
    void acquire() { m_lock.acquire(m_ttl); }
    void guard(JobPtr job);
    /// Releases the lock, and then deletes this object.
    void finish();

signals:
    void acquired();
    /// It could not be taken, or was lost.
    void failed(const QString& reason);

private:
    void followLock();

    Redlock m_lock;
    Millis m_ttl;
    JobPtr m_job;
    QTimer m_renewal{this};
    bool m_holding = false;
};

} // namespace keyscope
