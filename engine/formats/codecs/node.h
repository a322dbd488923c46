#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <stdexcept>
#include <vector>

namespace keyscope::codecs {

constexpr int deepestNesting = 200;
constexpr qint64 mostNodes = 4'000'000;
constexpr qint64 largestText = 128 << 20;

/// A value of any structured format, in the terms of the notation that shows it.
struct Node {
    enum class Kind : quint8 { Scalar, Array, Map, Call };

    Kind kind = Kind::Scalar;
    /// A scalar exactly as it is written, or the name of a call.
    Bytes text;
    /// Of a map: key, value, key, value.
    std::vector<Node> items;
    /// Where it was read from.
    size_t begin = 0;
    size_t end = 0;
    /// Set by splice().
    size_t digest = 0;

    ByteView in(ByteView source) const { return source.substr(begin, end - begin); }
};

inline Node scalar(Bytes text) {
    return {.text = std::move(text)};
}

/// Unwinds a parser. It never leaves this module: attempt() turns it into an Error.
struct Malformed : std::runtime_error {
    explicit Malformed(const QString& reason) : std::runtime_error(reason.toStdString()) {}
};

template <typename Work>
Result<std::invoke_result_t<Work>> attempt(Work work) {
    try {
        return work();
    } catch (const Malformed& failure) {
        return Error{ErrorKind::InvalidInput, QString::fromUtf8(failure.what())};
    }
}

/// Holds a parser to the limits above.
class Budget {
public:
    /// For each node.
    void spend(int depth, qint64 textBytes = 0);

private:
    qint64 m_nodes = 0;
    qint64 m_bytes = 0;
};

/// Reads bytes in order, and throws Malformed instead of going past their end.
class ByteReader {
public:
    explicit ByteReader(ByteView bytes) : m_bytes(bytes) {}

    size_t position() const { return m_position; }
    ByteView rest() const { return m_bytes.substr(m_position); }
    bool atEnd() const { return m_position == m_bytes.size(); }

    ByteView take(quint64 count);
    uchar byte() { return static_cast<uchar>(take(1).front()); }
    quint64 littleEndian(int size);
    quint64 bigEndian(int size);
    /// What comes before `delimiter`, which is passed too.
    ByteView until(char delimiter);
    /// Passes `expected` if it comes next.
    bool skip(ByteView expected);
    void expect(ByteView expected);
    void expectEnd() const;
    [[noreturn]] void fail() const;

private:
    ByteView m_bytes;
    size_t m_position = 0;
};

} // namespace keyscope::codecs
