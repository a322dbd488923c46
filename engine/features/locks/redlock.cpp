#include "engine/features/locks/redlock.h"

#include "engine/base/when_done.h"

#include <algorithm>

namespace keyscope {

using VoteKind = RedlockState::Vote::Kind;

qsizetype RedlockState::held() const {
    return std::ranges::count(votes, VoteKind::Held, &Vote::kind);
}

Redlock::Redlock(std::vector<LockSite> sites, Bytes name, QObject* parent)
    : QObject(parent), m_sites(std::move(sites)), m_name(std::move(name)), m_awaited(m_sites.size()) {
    for (const LockSite& site : m_sites)
        m_state.votes.push_back({site.name});
    m_patience.setSingleShot(true);
    connect(&m_patience, &QTimer::timeout, this, &Redlock::conclude);
}

void Redlock::acquire(Millis ttl) {
    m_token = Locks::newToken();
    m_state.problem.clear();
    begin(Request::Acquire, ttl);
}

void Redlock::extend(Millis ttl) {
    m_state.problem.clear();
    begin(Request::Extend, ttl);
}

void Redlock::release() {
    m_state.problem.clear();
    begin(Request::Release, m_ttl);
}

void Redlock::begin(Request request, Millis ttl) {
    ++m_round;
    m_request = request;
    m_ttl = ttl;
    m_startedAt = Clock::now();
    m_state.busy = true;
    if (request != Request::Extend)
        m_state.validUntil.reset();
    // Short against the lock's life, so that a silent site cannot use it all up.
    m_patience.start(std::clamp<Millis>(ttl / 3, 50ms, 5s));
    for (size_t site = 0; site < m_sites.size(); ++site) {
        m_state.votes[site] = {m_sites[site].name};
        if (!m_awaited[site])
            ask(site);
    }
    emit changed();
}

void Redlock::ask(size_t site) {
    Locks* locks = m_sites[site].locks();
    if (!locks)
        return count(site, Error{ErrorKind::Disconnected, tr("The connection has been closed.")});
    const LockClaim claim{m_sites[site].database, m_name, m_token, m_ttl};
    m_awaited[site] = true;
    whenDone(m_request == Request::Acquire  ? locks->acquire(claim)
             : m_request == Request::Extend ? locks->extend(claim)
                                            : locks->release(claim),
             this, [this, site, round = m_round](const Result<LockAnswer>& answer) {
                 m_awaited[site] = false;
                 if (round != m_round)
                     return ask(site);
                 count(site, answer);
                 emit changed();
             });
}

void Redlock::count(size_t site, const Result<LockAnswer>& answer) {
    RedlockState::Vote& vote = m_state.votes[site];
    if (!answer)
        vote = {vote.site, VoteKind::Failed, answer.error().message};
    else if (answer->done && m_request != Request::Release)
        vote = {vote.site, VoteKind::Held, QString::fromLatin1(m_token)};
    else if (answer->holder)
        vote = {vote.site, VoteKind::HeldByOther, abbreviate(view(*answer->holder), 80)};
    else
        vote = {vote.site, VoteKind::Free};

    const auto waiting = std::ranges::count(m_state.votes, VoteKind::Waiting, &RedlockState::Vote::kind);
    const bool decided = m_request != Request::Release && m_state.held() >= m_state.quorum();
    if (m_state.busy && (waiting == 0 || decided))
        m_patience.start(0ms);
}

void Redlock::conclude() {
    if (m_request != Request::Release) {
        // Clocks run at different speeds, and a server's expiry is exact to a millisecond.
        const Instant validUntil = m_startedAt + m_ttl - (m_ttl / 100 + 2ms);
        const bool hasQuorum = m_state.held() >= m_state.quorum();
        if (!hasQuorum || validUntil <= Clock::now()) {
            const RedlockState::Vote& only = m_state.votes.front();
            m_state.problem = hasQuorum            ? tr("Its time was up before the servers had answered.")
                              : m_sites.size() > 1 ? tr("%1 of %2 servers granted it, and %3 must.")
                                                         .arg(m_state.held())
                                                         .arg(m_sites.size())
                                                         .arg(m_state.quorum())
                              : only.kind == VoteKind::HeldByOther ? tr("It is held by %1.").arg(only.detail)
                              : only.kind == VoteKind::Free        ? tr("It has expired or was deleted.")
                              : only.kind == VoteKind::Failed      ? only.detail
                                                                   : tr("The server did not answer in time.");
            return begin(Request::Release, m_ttl);
        }
        m_state.validUntil = validUntil;
    }
    m_state.busy = false;
    emit changed();
    emit settled();
}

LockKeeper::LockKeeper(std::vector<LockSite> sites, const Bytes& name, QObject* parent, Millis ttl)
    : QObject(parent), m_lock(std::move(sites), name), m_ttl(ttl) {
    m_renewal.setSingleShot(true);
    connect(&m_renewal, &QTimer::timeout, this, [this] { m_lock.extend(m_ttl); });
    connect(&m_lock, &Redlock::settled, this, &LockKeeper::followLock);
    // The lease holds the job even if this thread is too busy to pause it.
    connect(&m_lock, &Redlock::changed, this, [this] {
        if (m_job)
            m_job->setLease(m_lock.state().validUntil.value_or(Instant()));
    });
}

void LockKeeper::guard(JobPtr job) {
    m_job = std::move(job);
    m_job->setLease(m_lock.state().validUntil.value_or(Instant()));
}

void LockKeeper::followLock() {
    const bool held = m_lock.state().validUntil.has_value();
    const bool heldBefore = std::exchange(m_holding, held);
    if (m_job && held != heldBefore)
        m_job->setPaused(!held);
    if (!held)
        return emit failed(m_lock.state().problem);
    m_renewal.start(m_ttl / 5);
    if (!heldBefore)
        emit acquired();
}

void LockKeeper::finish() {
    m_renewal.stop();
    m_lock.disconnect(this);
    connect(&m_lock, &Redlock::settled, this, &QObject::deleteLater);
    m_lock.release();
}

} // namespace keyscope
