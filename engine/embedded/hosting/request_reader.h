#pragma once

#include "engine/formats/snapshot/blobs.h"

namespace keyscope::embedded {

/// Cuts a stream of bytes into commands, in RESP or inline. Memory grows with the bytes that have arrived,
/// never with the lengths that they announce.
class RequestReader {
public:
    /// Ends the validity of the words of next().
    void feed(ByteView bytes);
    size_t unread() const { return m_input.size() - m_start; }

    /// The next command, or no words if it has not all arrived. Throws a CommandError for what is not a
    /// request, after which the reader is of no more use. A client that has not logged in gets Redis's
    /// tighter limits.
    snapshot::Elements next(bool trusted);
    bool wasInline() const { return !m_inlineWords.empty(); }
    /// Gives back the memory of a large request. Ends the validity of the words of next().
    void shrink();

private:
    std::optional<ByteView> takeLine(const char* what);
    bool readInline();
    bool readArray(bool trusted);

    std::string m_input;
    size_t m_start = 0;    // of the command being read
    size_t m_position = 0; // from m_start, as all below
    qint64 m_wordsLeft = 0;
    qint64 m_wordSize = -1;
    std::vector<std::pair<size_t, size_t>> m_places;
    std::vector<std::string> m_inlineWords;
    std::vector<ByteView> m_words;
};

} // namespace keyscope::embedded
