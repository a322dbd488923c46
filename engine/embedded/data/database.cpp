#include "engine/embedded/data/database.h"

namespace keyscope::embedded {

std::pair<Key*, bool> Database::insert(ByteView name) {
    const auto [key, added] = m_keys.insert(name);
    if (added)
        key->value.captureMark = m_captureMark;
    open(*key);
    return {key, added};
}

void Database::open(Key& key) {
    if (key.value.isOpen)
        return;
    capture(key);
    m_open.push_back(&key);
    key.value.isOpen = true;
    discount(key);
}

void Database::count(Key& key) {
    key.value.isOpen = false;
    m_valueMemory += key.value.value.memory();
    if (const UnixMillis moment = key.value.value.firstFieldExpiry(); moment != 0)
        m_expiringHashes.emplace(moment, &key);
}

void Database::discount(Key& key) {
    m_valueMemory -= key.value.value.memory();
    if (!m_expiringHashes.empty())
        m_expiringHashes.erase({key.value.value.firstFieldExpiry(), &key});
}

void Database::close(Key& key) {
    std::erase(m_open, &key);
    count(key);
}

void Database::closeKeys() {
    for (Key* key : m_open)
        count(*key);
    m_open.clear();
}

Value Database::erase(Key& key) {
    setExpiry(key, 0);
    if (key.value.isOpen)
        std::erase(m_open, &key);
    else
        discount(key);
    Value value = std::move(key.value.value);
    m_keys.erase(&key);
    return value;
}

void Database::setExpiry(Key& key, UnixMillis when) {
    capture(key);
    const bool wasExpiring = std::exchange(key.value.expiresAt, when) != 0;
    if (wasExpiring && when != 0) {
        placeInHeap(&key, key.value.expirySlot);
    } else if (when != 0) {
        m_expiring.push_back(&key);
        placeInHeap(&key, m_expiring.size() - 1);
    } else if (wasExpiring) {
        Key* last = m_expiring.back();
        m_expiring.pop_back();
        if (last != &key)
            placeInHeap(last, key.value.expirySlot);
    }
}

void Database::placeInHeap(Key* key, size_t slot) {
    const auto timeAt = [this](size_t place) { return m_expiring[place]->value.expiresAt; };
    const auto put = [this](Key* moved, size_t place) {
        m_expiring[place] = moved;
        moved->value.expirySlot = static_cast<quint32>(place);
    };
    const UnixMillis when = key->value.expiresAt;
    for (; slot > 0 && timeAt((slot - 1) / 2) > when; slot = (slot - 1) / 2)
        put(m_expiring[(slot - 1) / 2], slot);
    for (size_t child = 2 * slot + 1; child < m_expiring.size(); child = 2 * slot + 1) {
        if (child + 1 < m_expiring.size() && timeAt(child + 1) < timeAt(child))
            ++child;
        if (timeAt(child) >= when)
            break;
        put(m_expiring[child], std::exchange(slot, child));
    }
    put(key, slot);
}

void Database::beginCapture(std::function<void(const Key&)> receiver) {
    m_receiver = std::move(receiver);
    m_captureMark = !m_captureMark;
    m_captureCursor = 0;
}

void Database::capture(Key& key) {
    if (bool(key.value.captureMark) == m_captureMark)
        return;
    key.value.captureMark = m_captureMark;
    m_receiver(key);
}

bool Database::continueCapture() {
    for (int step = 0; m_receiver && step < 32; ++step) {
        m_captureCursor = m_keys.scan(m_captureCursor, [this](Key& key) { capture(key); });
        if (m_captureCursor == 0)
            m_receiver = nullptr;
    }
    return m_receiver != nullptr;
}

} // namespace keyscope::embedded
