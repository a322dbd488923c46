#include "engine/embedded/server/eviction.h"

namespace keyscope::embedded {

Eviction::Outcome Eviction::run() {
    const auto isOver = [this] {
        return m_settings.maxMemory != 0 && m_keyspace.memory() > static_cast<size_t>(m_settings.maxMemory);
    };
    if (!isOver())
        return Outcome::Fits;
    const Instant end = Clock::now() + 500us;
    for (int count = 1; m_settings.policy != EvictionPolicy::NoEviction && evictOne(); ++count) {
        if (!isOver())
            return Outcome::Fits;
        if (count % 16 == 0 && Clock::now() >= end)
            return Outcome::StillEvicting;
    }
    return Outcome::OutOfMemory;
}

Key* Eviction::sample(const Database& database) {
    if (!onlyExpiring())
        return database.keys().empty() ? nullptr : database.keys().pick(m_keyspace.random);
    const std::vector<Key*>& keys = database.expiring();
    if (keys.empty())
        return nullptr;
    return m_settings.policy == EvictionPolicy::VolatileTtl ? keys.front()
                                                            : keys[m_keyspace.random() % keys.size()];
}

qint64 Eviction::meritOf(const Key& key) const {
    switch (m_settings.policy) {
    case EvictionPolicy::VolatileTtl:
        return -key.value.expiresAt;
    case EvictionPolicy::VolatileLru:
    case EvictionPolicy::AllKeysLru:
        return m_keyspace.usage().idleSeconds(key.value);
    case EvictionPolicy::VolatileLfu:
    case EvictionPolicy::AllKeysLfu:
        return -m_keyspace.usage().frequency(key.value);
    default:
        return static_cast<qint64>(m_keyspace.random() >> 1);
    }
}

void Eviction::addCandidates(int index) {
    constexpr size_t poolSize = 16;
    for (qint64 i = 0; i < m_settings.evictionSamples; ++i) {
        const Key* key = sample(m_keyspace.database(index));
        if (!key)
            return;
        const qint64 merit = meritOf(*key);
        if (m_pool.size() == poolSize && merit <= m_pool.front().merit)
            continue;
        m_pool.insert(std::ranges::upper_bound(m_pool, merit, {}, &Candidate::merit),
                      {merit, index, std::string(key->key())});
        if (m_pool.size() > poolSize)
            m_pool.erase(m_pool.begin());
    }
}

bool Eviction::evictOne() {
    const bool atRandom = m_settings.policy == EvictionPolicy::VolatileRandom ||
                          m_settings.policy == EvictionPolicy::AllKeysRandom;
    for (;;) {
        if (atRandom)
            m_pool.clear();
        for (int index = 0; index < m_keyspace.databaseCount(); ++index)
            addCandidates(index);
        if (m_pool.empty())
            return false;
        while (!m_pool.empty()) {
            const Candidate best = std::move(m_pool.back());
            m_pool.pop_back();
            // Since it was sampled the key may have gone, lost its expiry or been used.
            Key* key = m_keyspace.database(best.database).keys().find(best.name);
            if (key && (!onlyExpiring() || key->value.expiresAt != 0) &&
                (atRandom || meritOf(*key) >= best.merit)) {
                m_keyspace.evict(best.database, *key);
                return true;
            }
        }
    }
}

} // namespace keyscope::embedded
