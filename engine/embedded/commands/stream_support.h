#pragma once

#include "engine/embedded/call.h"

namespace keyscope::embedded {

inline StreamId readStreamId(ByteView text, quint64 missingSequence = 0) {
    const auto id = StreamId::parse(text, missingSequence);
    if (!id)
        throw CommandError("ERR Invalid stream ID specified as stream command argument");
    return *id;
}

/// An end of a range: an id, "-" or "+".
inline StreamId readStreamBound(ByteView text, quint64 missingSequence) {
    return text == "-" ? StreamId{} : text == "+" ? StreamId::largest() : readStreamId(text, missingSequence);
}

inline void replyStreamEntry(Call& call, StreamId id, const Stream::Fields& fields) {
    call.reply.array(2);
    call.reply.bulk(view(id.toBytes()));
    call.reply.array(fields.size());
    for (const std::string& word : fields)
        call.reply.bulk(word);
}

} // namespace keyscope::embedded
