#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QStringDecoder>

class QIODevice;

namespace keyscope {

/// As an encoding: the bytes are taken as they are.
constexpr const char* rawEncoding = "bytes";

/// An error unless TextLines knows the encoding.
Status checkEncoding(const QString& name);

/// Reads a text file of any size line by line, as UTF-8, whatever its line endings. Without an `encoding` it
/// takes UTF-8, and UTF-16 or UTF-32 with their mark. Anything else is Ambiguous: a guess could name the
/// wrong key.
class TextLines {
public:
    static constexpr qint64 longestLine = 256 << 20;

    explicit TextLines(QIODevice& file, QString encoding = {})
        : m_file(file), m_encoding(std::move(encoding)) {}

    /// None after the last. The view is valid until the next call.
    Result<std::optional<ByteView>> next();
    /// Of the line that next() gave, from 1.
    qint64 number() const { return m_number; }
    ByteView ending() const { return m_ending; }

    /// In place of next(), for a reader that does not go by lines: the next stretch of text, of any length.
    /// It is empty at the end, and may end inside a character. The reader must call check() on what it uses.
    Result<ByteView> nextPiece();
    /// An error unless the text, from this line, is valid in the encoding.
    Status check(ByteView text, qint64 line) const;

private:
    Status readMore();
    Status chooseDecoder(const Bytes& start);

    QIODevice& m_file;
    QString m_encoding;
    std::optional<QStringDecoder> m_decoder;
    std::string m_text;
    size_t m_position = 0;
    ByteView m_ending;
    qint64 m_number = 0;
    qint64 m_bytesRead = 0;
    bool m_atEnd = false;
};

/// Without the spaces, of any kind, that people leave around a word.
ByteView trimmed(ByteView text);

/// The length of the one such space that the text begins with, or 0.
size_t leadingSpace(ByteView text);
/// "Line 7: …"
Error onLine(qint64 number, const Error& error);

} // namespace keyscope
