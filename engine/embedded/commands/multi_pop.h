#pragma once

#include "engine/embedded/server/call.h"

namespace keyscope::embedded {

/// Whether the word is the first of two choices.
inline bool chooseSide(const Call& call, size_t index, ByteView first, ByteView second) {
    if (!call.is(index, first) && !call.is(index, second))
        syntaxError();
    return call.is(index, first);
}

/// The arguments of a pop from the first of several keys that has elements.
struct MultiPop {
    Words keys;
    bool fromFront = true;
    size_t count = 1;
    std::optional<UnixMillis> deadline; // none: it does not block

    /// BLPOP, BZPOPMIN and the like.
    static MultiPop ofOne(const Call& call, bool fromFront) {
        return {call.words.subspan(1, call.size() - 2), fromFront, 1,
                call.deadlineInSeconds(call.size() - 1)};
    }

    /// LMPOP, ZMPOP and their blocking forms.
    static MultiPop ofMany(const Call& call, ByteView front, ByteView back) {
        const auto countAt = static_cast<size_t>(call.spec.keys.countAt);
        const auto keys =
            size_t(call.integerIn(countAt, 1, largestInteger, "numkeys should be greater than 0"));
        const size_t sideAt = countAt + keys + 1;
        const bool fromFront = chooseSide(call, sideAt, front, back);
        MultiPop pop{call.words.subspan(countAt + 1, keys), fromFront};
        if (call.is(sideAt + 1, "count", 1))
            pop.count =
                size_t(call.integerIn(sideAt + 2, 1, largestInteger, "count should be greater than 0"));
        if (call.size() != sideAt + (call.is(sideAt + 1, "count", 1) ? 3 : 1))
            syntaxError();
        if (call.spec.has(Blocking))
            pop.deadline = call.deadlineInSeconds(1);
        return pop;
    }

    /// Calls `take` with the first collection and its name, or else blocks or replies nil.
    template <typename T, typename Take>
    void run(Call& call, const Take& take) const {
        for (const ByteView name : keys) {
            // A client that waits already is not failed by what has become of its other keys.
            const Key* key = call.client.wait ? call.peek(name) : nullptr;
            if (key && key->value.value.type() != T::type)
                continue;
            if (T collection = call.write<T>(name))
                return take(collection, name);
        }
        deadline ? call.block(T::type, keys, *deadline) : call.reply.nilArray();
    }
};

} // namespace keyscope::embedded
