#pragma once

#include "engine/embedded/server/client.h"

namespace keyscope::embedded {

/// Collects the effects of commands as the text of an append-only file. All that one request causes is one
/// unit, which is replayed whole or not at all.
class Journal {
public:
    void enable() { m_enabled = true; }

    void add(int database, Words words);
    void add(int database, std::initializer_list<ByteView> words) {
        add(database, Words(words.begin(), words.size()));
    }
    void endUnit();

    /// The units that have ended.
    ByteView finished() const { return {m_text.data(), m_unitStart}; }
    void dropFinished();
    /// For the start of a new file.
    void forgetDatabase() { m_database = -1; }

private:
    bool m_enabled = false;
    std::string m_text;
    size_t m_unitStart = 0;
    size_t m_unitCommands = 0;
    int m_database = -1;
};

} // namespace keyscope::embedded
