#pragma once

#include "engine/base/result.h"
#include "engine/formats/records/value_piece.h"

#include <span>

namespace keyscope {

// The numbers of a vector set's element travel packed, as VADD's FP32 takes them: little-endian floats.

/// A vector set whose dump is no longer than this travels with it, because only that is exact.
constexpr qint64 exactVectorBytes = 256 * 1024;

/// A vector as the server keeps it.
struct StoredVector {
    /// "f32", "int8" or "bin".
    ByteView quantization;
    ByteView bytes;
    size_t dimension = 0;
    float norm = 1;
    float range = 1;
};

/// The numbers that VEMB gives. None if the quantization is not known, or the bytes are too few.
std::optional<Bytes> packVector(const StoredVector& stored);
Bytes packNumbers(std::span<const float> numbers);
std::vector<float> unpackNumbers(const Bytes& packed);

/// The shortest text that reads back as the same number.
Bytes formatNumber(float number);
/// "0.5, 1, -2", with a "…" after `most` numbers.
QString formatVector(const Bytes& packed, size_t most);
/// Reads numbers between commas or blanks, with or without brackets.
Result<Bytes> parseVector(const QString& text);

/// An element's attributes; empty for none.
inline Bytes attributesOf(const Element& element) {
    return element.fields.empty() ? Bytes() : element.fields.front();
}

/// The caveat of a vector set that travels as numbers.
inline QString rebuiltVectors() {
    return Text::tr("A vector set that is rebuilt from its numbers gets a new search graph, and a number can "
                    "move in its seventh digit.");
}

} // namespace keyscope
