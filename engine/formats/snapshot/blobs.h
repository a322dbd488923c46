#pragma once

#include "engine/formats/snapshot/numbers.h"

#include <deque>
#include <span>
#include <string>
#include <vector>

namespace keyscope::snapshot {

using Elements = std::span<const ByteView>;

/// Unpacks Redis's compact containers, and throws a Stop for a malformed one. Integers come as their text.
/// The elements point into the blob and the decoder, and are valid until the next call.
class BlobDecoder {
public:
    Elements intset(ByteView blob);
    Elements zipmap(ByteView blob);
    Elements ziplist(ByteView blob);
    Elements listpack(ByteView blob);

private:
    template <typename Read>
    Elements decode(const char* container, ByteView blob, Read read);
    void addNumber(qint64 number) { m_elements.emplace_back(m_numbers.emplace_back(number)); }

    std::vector<ByteView> m_elements;
    std::deque<Digits> m_numbers;
};

/// The bytes that Redis spends on an element of a listpack.
size_t listpackSizeOf(qint64 number);
size_t listpackSizeOf(ByteView text);

/// Builds a listpack as Redis 7.0 reads it.
class ListpackWriter {
public:
    void add(ByteView text);
    void add(qint64 number);
    std::string finish() const;

private:
    void endElement(size_t start);

    std::string m_body;
    size_t m_count = 0;
};

} // namespace keyscope::snapshot
