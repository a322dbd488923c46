#pragma once

#include "engine/base/bytes.h"

#include <array>
#include <cstring>

namespace keyscope::embedded {

/// What the allocator spends on a block, for the memory figures.
constexpr size_t allocatedSize(size_t bytes) {
    return bytes <= 24 ? 32 : (bytes + 8 + 15) & ~size_t{15};
}

/// Bytes in a 16-byte object: up to 15 inside it, more on the heap. Three bits are left for its owner.
class Blob {
public:
    Blob() = default;
    explicit Blob(ByteView bytes) { assign(bytes); }
    Blob(const Blob& other) : Blob(other.view()) { setTag(other.tag()); }
    Blob(Blob&& other) noexcept { swap(other); }
    Blob& operator=(Blob other) noexcept {
        swap(other);
        return *this;
    }
    ~Blob();

    size_t size() const { return isOnHeap() ? load<quint32>(sizeof(char*)) : m_control & sizeMask; }
    const char* data() const { return isOnHeap() ? load<char*>(0) : m_inside.data(); }
    char* data() { return isOnHeap() ? load<char*>(0) : m_inside.data(); }
    ByteView view() const { return {data(), size()}; }
    size_t heapMemory() const { return isOnHeap() ? allocatedSize(capacityFor(size())) : 0; }

    /// `bytes` must not lie in this blob.
    void assign(ByteView bytes);
    /// Puts a gap of `added` bytes in place of `removed` bytes, and returns the gap.
    char* splice(size_t offset, size_t removed, size_t added);

    quint8 tag() const { return m_control >> tagShift; }
    void setTag(quint8 tag) { m_control = static_cast<quint8>(tag << tagShift | (m_control & sizeMask)); }

private:
    static constexpr size_t insideCapacity = 15;
    static constexpr quint8 onHeap = 16;
    static constexpr quint8 sizeMask = 31;
    static constexpr int tagShift = 5;

    /// The capacity follows from the size, so that it need not be stored.
    static size_t capacityFor(size_t size);
    bool isOnHeap() const { return (m_control & onHeap) != 0; }
    void resize(size_t size);

    void swap(Blob& other) noexcept {
        std::swap(m_inside, other.m_inside);
        std::swap(m_control, other.m_control);
    }

    template <typename T>
    T load(size_t offset) const {
        T field;
        std::memcpy(static_cast<void*>(&field), m_inside.data() + offset, sizeof(T));
        return field;
    }

    alignas(char*) std::array<char, insideCapacity> m_inside{}; // the bytes, or their address and size
    quint8 m_control = 0;
};

} // namespace keyscope::embedded
