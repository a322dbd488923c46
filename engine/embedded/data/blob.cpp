#include "engine/embedded/data/blob.h"

#include <bit>
#include <cstdlib>
#include <limits>
#include <new>

namespace keyscope::embedded {

Blob::~Blob() {
    if (isOnHeap())
        std::free(data());
}

size_t Blob::capacityFor(size_t size) {
    if (size <= 1024)
        return allocatedSize(size) - 8;
    const size_t step = std::bit_floor(size) / 16; // keeps a run of appends linear
    return (size + step - 1) & ~(step - 1);
}

void Blob::resize(size_t size) {
    char* heap = isOnHeap() ? data() : nullptr;
    if (size <= insideCapacity) {
        if (heap) {
            std::memcpy(m_inside.data(), heap, size);
            std::free(heap);
        }
        m_control = static_cast<quint8>((m_control & ~sizeMask) | size);
        return;
    }
    if (!heap || capacityFor(size) != capacityFor(this->size())) {
        const bool fits = size <= std::numeric_limits<quint32>::max();
        auto* moved = fits ? static_cast<char*>(std::realloc(heap, capacityFor(size))) : nullptr;
        if (!moved)
            throw std::bad_alloc();
        if (!isOnHeap())
            std::memcpy(moved, m_inside.data(), insideCapacity);
        std::memcpy(m_inside.data(), static_cast<void*>(&moved), sizeof moved);
    }
    const auto stored = static_cast<quint32>(size);
    std::memcpy(m_inside.data() + sizeof(char*), &stored, sizeof stored);
    m_control = static_cast<quint8>((m_control & ~sizeMask) | onHeap);
}

void Blob::assign(ByteView bytes) {
    resize(bytes.size());
    bytes.copy(data(), bytes.size());
}

char* Blob::splice(size_t offset, size_t removed, size_t added) {
    const size_t tail = size() - offset - removed;
    if (added > removed)
        resize(offset + added + tail);
    if (added != removed)
        std::memmove(data() + offset + added, data() + offset + removed, tail);
    if (added < removed)
        resize(offset + added + tail);
    return data() + offset;
}

} // namespace keyscope::embedded
