#pragma once

#include "engine/embedded/data/collection.h"
#include "engine/embedded/server/call.h"

#include <unordered_set>

namespace keyscope::embedded {

/// A member, and its value or score as text.
using Sample = std::pair<std::string, std::string>;

inline Sample sampleOf(ByteView member, ByteView value = {}) {
    return {std::string(member), std::string(value)};
}
inline Sample sampleOf(ByteView member, double score) {
    return sampleOf(member, Digits(score));
}

/// `count` different members at random, or all if there are no more.
template <typename T>
std::vector<Sample> distinctSamples(const T& collection, size_t count, Random& random) {
    std::vector<Sample> samples;
    const auto add = [&samples](auto... parts) { samples.push_back(sampleOf(parts...)); };
    if (count > collection.size() / 3) {
        collection.forEach(add);
        if (count < samples.size()) {
            std::ranges::shuffle(samples, random);
            samples.resize(count);
        }
        return samples;
    }
    for (std::unordered_set<std::string> seen; samples.size() < count;) {
        collection.visitRandom(random, add);
        if (!seen.insert(samples.back().first).second)
            samples.pop_back();
    }
    return samples;
}

/// SRANDMEMBER, HRANDFIELD and ZRANDMEMBER. `option` is the one that asks for values too, if there is one.
template <typename T>
void replyRandomMembers(Call& call, ByteView option) {
    constexpr qint64 mostRepeats = 10'000'000; // Redis would go on until memory runs out
    if (option.empty() && call.size() > 3)
        syntaxError();
    const bool counted = call.size() > 2;
    const qint64 count = counted ? call.integerIn(2, -largestInteger, largestInteger) : -1;
    const bool withValues = call.size() > 3;
    if (withValues && (call.size() > 4 || !call.is(3, option)))
        syntaxError();
    if (withValues && std::abs(count) > largestInteger / 2)
        fail("value is out of range");
    const T collection = call.read<T>(call[1]);
    if (!collection)
        return counted ? call.reply.array(0) : call.reply.nil();
    if (count < -mostRepeats)
        fail("value is out of range");

    const auto reply = [&](const Sample& sample) {
        if (!withValues)
            return call.reply.bulk(sample.first);
        call.reply.pair();
        call.reply.bulk(sample.first);
        T::type == ValueType::SortedSet ? call.reply.real(sample.second) : call.reply.bulk(sample.second);
    };
    const size_t total = count < 0 ? size_t(-count) : std::min(size_t(count), collection.size());
    if (counted)
        call.replyMemberCount(total, withValues);
    if (count >= 0)
        std::ranges::for_each(distinctSamples(collection, total, call.keyspace.random), reply);
    for (qint64 i = count; i < 0 && !call.client.isOverflowing(); ++i)
        collection.visitRandom(call.keyspace.random, [&](auto... parts) { reply(sampleOf(parts...)); });
}

} // namespace keyscope::embedded
