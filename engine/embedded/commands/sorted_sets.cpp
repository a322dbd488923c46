#include "engine/embedded/command_table.h"
#include "engine/embedded/commands/members.h"

#include <cmath>

namespace keyscope::embedded {
namespace {

void replyScore(Call& call, double score) {
    call.reply.bulk(view(Bytes::number(score, 'g', 17)));
}

void add(Call& call) {
    if (call.size() % 2 != 0)
        syntaxError();
    std::vector<double> scores;
    for (size_t i = 2; i < call.size(); i += 2)
        scores.push_back(call.real(i));

    auto& set = call.findOrCreate<SortedSet>(call[1]);
    qint64 added = 0;
    bool changed = false;
    for (size_t i = 0; i < scores.size(); ++i) {
        const ByteView member = call[3 + 2 * i];
        if (const auto* present = set.scores().find(member); present && present->value == scores[i])
            continue;
        added += set.set(member, scores[i]) ? 1 : 0;
        changed = true;
    }
    if (changed)
        call.changed('z', "zadd", call[1]);
    call.reply.integer(added);
}

void increment(Call& call) {
    const double step = call.real(2);
    auto& set = call.findOrCreate<SortedSet>(call[1]);
    const auto* present = set.scores().find(call[3]);
    const double score = present ? present->value + step : step;
    if (std::isnan(score))
        throw CommandError("ERR resulting score is not a number (NaN)");
    if (!present || present->value != score) {
        set.set(call[3], score);
        call.changed('z', "zincr", call[1]);
    }
    replyScore(call, score);
}

void score(Call& call) {
    const auto* set = call.find<SortedSet>(call[1]);
    if (const auto* member = set ? set->scores().find(call[2]) : nullptr)
        replyScore(call, member->value);
    else
        call.reply.nil();
}

std::vector<const SortedSet::Member*> membersByRank(const Call& call) {
    const qint64 start = call.integer(2);
    const qint64 stop = call.integer(3);
    const auto* set = call.find<SortedSet>(call[1]);
    if (!set)
        return {};
    const Slice slice = Slice::of(start, stop, set->size());
    return set->range(slice.first, slice.count);
}

void range(Call& call) {
    const bool withScores = call.is(4, "withscores");
    if (call.size() > (withScores ? 5 : 4))
        syntaxError();
    const auto members = membersByRank(call);
    call.reply.array(members.size() * (withScores ? 2 : 1));
    for (const auto* member : members) {
        call.reply.bulk(member->key());
        if (withScores)
            replyScore(call, member->value);
    }
}

void removeByRank(Call& call) {
    const auto members = membersByRank(call);
    auto* set = call.find<SortedSet>(call[1]);
    for (const auto* member : members)
        set->erase(member->key());
    if (!members.empty())
        call.shrank(*set, 'z', "zremrangebyrank", call[1]);
    call.reply.integer(static_cast<qint64>(members.size()));
}

} // namespace

CommandList sortedSetCommands() {
    return {
        {"zadd", -4, Writes, add},
        {"zincrby", 4, Writes, increment},
        {"zscore", 3, Reads, score},
        {"zrange", -4, Reads, range},
        {"zrem", -3, Writes, [](Call& call) { removeMembers<SortedSet>(call, 'z', "zrem"); }},
        {"zremrangebyrank", 4, Writes, removeByRank},
        {"zcard", 2, Reads, [](Call& call) { call.replyLength<SortedSet>(); }},
    };
}

} // namespace keyscope::embedded
