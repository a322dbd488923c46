#pragma once

#include "engine/formats/snapshot/blobs.h"

namespace keyscope::snapshot {

/// Appends a command as an append-only file has it.
inline void appendCommand(std::string& log, Elements words) {
    constexpr size_t framing = 25; // a marker, twenty digits and two line ends
    size_t most = framing;
    for (const ByteView word : words)
        most += framing + word.size();
    const size_t start = log.size();
    log.resize(start + most);
    char* at = log.data() + start;
    const auto endLine = [&at] {
        *at++ = '\r';
        *at++ = '\n';
    };
    const auto header = [&](char marker, size_t number) {
        *at++ = marker;
        at = std::to_chars(at, at + 20, number).ptr;
        endLine();
    };
    header('*', words.size());
    for (const ByteView word : words) {
        header('$', word.size());
        at += word.copy(at, word.size());
        endLine();
    }
    log.resize(static_cast<size_t>(at - log.data()));
}

} // namespace keyscope::snapshot
