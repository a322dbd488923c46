#pragma once

#include "engine/embedded/value.h"

#include <set>

namespace keyscope::embedded {

using UnixMillis = qint64;

struct Record {
    Value value;
    UnixMillis expiresAt = 0; // 0: never. Change it through Database::setExpiry()
    UnixMillis touchedAt = 0;
};

using Key = Dict<Record>::Node;

/// The keys of one database and the order in which they expire. It knows no clock and tells nobody.
class Database {
public:
    const Dict<Record>& keys() const { return m_keys; }
    size_t expiringCount() const { return m_expiries.size(); }
    Key* firstToExpire() const { return m_expiries.empty() ? nullptr : m_expiries.begin()->second; }

    Key& create(ByteView name) { return *m_keys.insert(name).first; }

    void erase(Key& key) {
        setExpiry(key, 0);
        m_keys.erase(&key);
    }

    void setExpiry(Key& key, UnixMillis when) {
        if (key.value.expiresAt != 0)
            m_expiries.erase({key.value.expiresAt, &key});
        key.value.expiresAt = when;
        if (when != 0)
            m_expiries.emplace(when, &key);
    }

private:
    Dict<Record> m_keys;
    std::set<std::pair<UnixMillis, Key*>> m_expiries;
};

} // namespace keyscope::embedded
