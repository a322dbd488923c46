#pragma once

#include "engine/base/result.h"
#include "engine/features/transfer/columns.h"

namespace keyscope {

/// The first four can be exported too. JsonLines stands for any JSON in an import. Log is an AOF with an RDB
/// part, or in several files.
enum class FileFormat { Rdb, JsonLines, Resp, Csv, Commands, ForeignDump, Log, ZedisBundle };

/// As the command line spells them, in that order.
inline const QStringList formatNames{"rdb", "jsonl", "resp", "csv", "commands", "dump", "aof", "zedis"};
constexpr int exportedFormats = 4;
/// In a table's column "note". Files have it, so it is not translated.
constexpr const char* valueLeftOut = "value left out";

/// By the extension, for an export. That of a compression may follow it.
Result<FileFormat> formatToWrite(const QString& path);
/// By the content, and by the extension where that does not tell. Waits for the disk.
Result<FileFormat> formatToRead(const QString& path, const QString& encoding, const ChosenRoles& roles);
QString describeFormat(FileFormat format);

} // namespace keyscope
