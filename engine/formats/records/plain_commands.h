#pragma once

#include "engine/formats/records/key_record.h"
#include "engine/formats/snapshot/blobs.h"

namespace keyscope {

/// Adds to a record what a command would, for the few that most files consist of: SET, HSET, RPUSH, SADD,
/// ZADD, PEXPIREAT and HPEXPIREAT in their plain forms. That is several times quicker than running them.
/// False leaves the record as it was. `now` is in Unix milliseconds.
bool absorbPlainCommand(KeyRecord& record, snapshot::Elements words, qint64 now);

/// Whatever the case of `word`.
inline bool isCommandWord(ByteView word, ByteView lowerCase) {
    return std::ranges::equal(word, lowerCase, {}, toLowerAscii);
}

/// Whether it is one of the commands for arrays and vector sets that absorbPlainCommand() takes.
bool buildsNewerType(ByteView command);

} // namespace keyscope
