#include "engine/embedded/commands/multi_pop.h"
#include "engine/embedded/commands/sampling.h"
#include "engine/embedded/data/sorted_set.h"

#include <QVarLengthArray>

#include <cmath>

namespace keyscope::embedded {
namespace {

struct AddOptions {
    bool nx = false;
    bool xx = false;
    bool gt = false;
    bool lt = false;
    bool countChanged = false;
    bool increments = false;
    size_t firstScore = 2;

    explicit AddOptions(const Call& call) : increments(call.spec.name == "zincrby") {
        const auto take = [&](ByteView name, bool& flag) {
            return call.is(firstScore, name) && (flag = true);
        };
        while (take("nx", nx) || take("xx", xx) || take("gt", gt) || take("lt", lt) ||
               take("ch", countChanged) || take("incr", increments))
            ++firstScore;
        const size_t rest = call.size() - firstScore;
        if (rest == 0 || rest % 2 != 0)
            syntaxError();
        if (nx && xx)
            fail("XX and NX options at the same time are not compatible");
        if (int(nx) + int(gt) + int(lt) > 1)
            fail("GT, LT, and/or NX options at the same time are not compatible");
        if (increments && rest > 2)
            fail("INCR option supports a single increment-element pair");
    }

    /// The member's new score, unless it is to be left alone.
    std::optional<double> apply(std::optional<double> present, double score) const {
        if (present ? nx : xx)
            return std::nullopt;
        if (present && increments)
            score += *present;
        if (std::isnan(score))
            fail("resulting score is not a number (NaN)");
        return present && ((gt && score <= *present) || (lt && score >= *present)) ? std::nullopt
                                                                                   : std::optional(score);
    }
};

void replyScore(Call& call, std::optional<double> score) {
    score ? call.reply.real(Digits(*score)) : call.reply.nil();
}

void addScored(Call& call) {
    const AddOptions options(call);
    QVarLengthArray<double, 8> scores;
    for (size_t i = options.firstScore; i < call.size(); i += 2)
        scores.push_back(call.real(i));
    auto set = options.xx ? call.write<SortedSet>(call[1]) : call.writeOrCreate<SortedSet>(call[1]);
    qint64 added = 0;
    qint64 changed = 0;
    std::optional<double> score;
    for (qsizetype i = 0; i < scores.size(); ++i) {
        const ByteView member = call[options.firstScore + 2 * size_t(i) + 1];
        const auto present = set.score(member);
        score = options.apply(present, scores[i]);
        if (score && score != present) {
            added += set.set(member, *score);
            ++changed;
        }
    }
    if (changed > 0)
        call.changed('z', options.increments ? "zincr" : "zadd", call[1]);
    options.increments ? replyScore(call, score) : call.reply.integer(options.countChanged ? changed : added);
}

void removeScored(Call& call) {
    auto set = call.write<SortedSet>(call[1]);
    qint64 erased = 0;
    for (const ByteView member : call.words.subspan(2))
        erased += set.erase(member);
    if (erased > 0)
        call.shrank(set, 'z', "zrem", call[1]);
    call.reply.integer(erased);
}

void getScores(Call& call) {
    const auto set = call.read<SortedSet>(call[1]);
    if (call.spec.arity < 0)
        call.reply.array(call.size() - 2);
    for (const ByteView member : call.words.subspan(2))
        replyScore(call, set.score(member));
}

template <bool fromLowest>
void getRank(Call& call) {
    const auto set = call.read<SortedSet>(call[1]);
    const auto rank = set.rank(call[2]);
    rank ? call.replyCount(fromLowest ? *rank : set.size() - 1 - *rank) : call.reply.nil();
}

/// Replies the members and their scores, without a header.
void popScored(Call& call, SortedSet& set, ByteView name, bool lowest, size_t count, bool inPairs = false) {
    const size_t first = lowest ? 0 : set.size() - count;
    set.forRange(first, count, !lowest, [&](ByteView member, double score) {
        if (inPairs)
            call.reply.array(2);
        call.reply.bulk(member);
        replyScore(call, score);
    });
    set.eraseRange(first, count);
    call.log({lowest ? "ZPOPMIN" : "ZPOPMAX", name, Digits(static_cast<qint64>(count))});
    call.shrank(set, 'z', lowest ? "zpopmin" : "zpopmax", name);
}

template <bool lowest>
void popFromSortedSet(Call& call) {
    if (call.size() > 3)
        syntaxError();
    const size_t wanted = call.size() == 3 ? call.count(2) : 1;
    auto set = call.write<SortedSet>(call[1]);
    const size_t count = std::min(wanted, set.size());
    const bool inPairs = call.size() == 3 && call.reply.isResp3();
    call.reply.array(inPairs ? count : 2 * count);
    if (count > 0)
        popScored(call, set, call[1], lowest, count, inPairs);
}

template <bool lowest>
void popFromFirstSortedSet(Call& call) {
    MultiPop::ofOne(call, lowest).run<SortedSet>(call, [&call](SortedSet& set, ByteView name) {
        call.reply.array(3);
        call.reply.bulk(name);
        popScored(call, set, name, lowest, 1);
    });
}

void popManyFromFirstSortedSet(Call& call) {
    const auto pop = MultiPop::ofMany(call, "min", "max");
    pop.run<SortedSet>(call, [&](SortedSet& set, ByteView name) {
        const size_t count = std::min(pop.count, set.size());
        call.reply.array(2);
        call.reply.bulk(name);
        call.reply.array(count);
        popScored(call, set, name, pop.fromFront, count, true);
    });
}

} // namespace

CommandList sortedSetCommands() {
    return {
        "sortedset",
        {
            {"zadd", -4, Grows | Fast, oneKey, addScored},
            {"zincrby", 4, Grows | Fast, oneKey, addScored},
            {"zrem", -3, Writes | Fast, oneKey, removeScored},
            {"zscore", 3, Reads | Fast, oneKey, getScores},
            {"zmscore", -3, Reads | Fast, oneKey, getScores},
            {"zcard", 2, Reads | Fast, oneKey,
             [](Call& call) { call.replyCount(call.read<SortedSet>(call[1]).size()); }},
            {"zrank", 3, Reads | Fast, oneKey, getRank<true>},
            {"zrevrank", 3, Reads | Fast, oneKey, getRank<false>},
            {"zrandmember", -2, Reads, oneKey,
             [](Call& call) { replyRandomMembers<SortedSet>(call, "withscores"); }},
            {"zpopmin", -2, Writes | Fast, oneKey, popFromSortedSet<true>},
            {"zpopmax", -2, Writes | Fast, oneKey, popFromSortedSet<false>},
            {"bzpopmin", -3, Writes | NoScript | Blocking | Fast, {1, -2, 1}, popFromFirstSortedSet<true>},
            {"bzpopmax", -3, Writes | NoScript | Blocking | Fast, {1, -2, 1}, popFromFirstSortedSet<false>},
            {"zmpop", -4, Writes, {.countAt = 1}, popManyFromFirstSortedSet},
            {"bzmpop", -5, Writes | Blocking, {.countAt = 2}, popManyFromFirstSortedSet},
        }};
}

} // namespace keyscope::embedded
