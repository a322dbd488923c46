#pragma once

#include "engine/embedded/server/keyspace.h"

namespace keyscope::embedded {

/// Keeps the keyspace within `maxmemory`. Like Redis, it judges samples of keys and remembers the best of
/// them.
class Eviction {
public:
    enum class Outcome { Fits, StillEvicting, OutOfMemory };

    Eviction(Keyspace& keyspace, const Settings& settings) : m_keyspace(keyspace), m_settings(settings) {}

    /// Evicts for half a millisecond at most.
    Outcome run();

private:
    struct Candidate {
        qint64 merit = 0; // the highest goes first
        int database = 0;
        std::string name;
    };

    bool onlyExpiring() const { return m_settings.policy <= EvictionPolicy::VolatileTtl; }
    Key* sample(const Database& database);
    qint64 meritOf(const Key& key) const;
    void addCandidates(int index);
    bool evictOne();

    Keyspace& m_keyspace;
    const Settings& m_settings;
    std::vector<Candidate> m_pool; // by rising merit
};

} // namespace keyscope::embedded
