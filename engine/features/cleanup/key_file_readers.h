#pragma once

#include "engine/features/cleanup/key_file.h"
#include "engine/formats/text/csv.h"
#include <set>

namespace keyscope {

// The readers behind readKeyFile().

/// Keeps the names of one database, and counts the others.
class NameCollector {
public:
    explicit NameCollector(int database) : m_database(database) {}

    /// `database` is none where the file does not say.
    void add(ByteView name, std::optional<int> database = std::nullopt);
    void note(const QStringList& sentences) { m_file.notes << sentences; }
    KeyFile finish();

private:
    int m_database;
    KeyFile m_file;
    qint64 m_others = 0;
    std::set<int> m_otherDatabases;
};

/// Whether these heading keys have one for the names.
bool headsNames(const CsvReader::Cells& keys);
/// After its header.
Status readNameTable(CsvReader& table, NameCollector& names);

/// Whether a file with this first line is a copy of a session of redis-cli.
bool startsTranscript(ByteView line);
Status readTranscript(TextLines& lines, NameCollector& names);

bool startsJsonList(ByteView line);
Status readJsonNames(TextLines& lines, NameCollector& names);

} // namespace keyscope
