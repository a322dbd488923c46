#include "engine/embedded/commands/loose_number.h"
#include "engine/embedded/data/sorted_set.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

enum class RangeBy { Option, Rank, Score, Lex };

/// The test for members that come before a bound. An upper bound lies behind what it includes.
SortedSet::Test beforeScore(ByteView text, bool upper) {
    const bool open = text.starts_with('(');
    const auto bound = parseLooseReal(text.substr(open ? 1 : 0));
    if (!bound)
        fail("min or max is not a float");
    return [bound = *bound, orEqual = open != upper](ByteView, double score) {
        return orEqual ? score <= bound : score < bound;
    };
}

SortedSet::Test beforeText(ByteView text, bool upper) {
    if (text == "-" || text == "+")
        return [all = text == "+"](ByteView, double) { return all; };
    if (!text.starts_with('(') && !text.starts_with('['))
        fail("min or max not valid string range item");
    return [bound = text.substr(1), orEqual = text.starts_with('(') != upper](ByteView member, double) {
        return orEqual ? member <= bound : member < bound;
    };
}

/// Two bounds, which are checked before any key is looked at.
class Bounds {
public:
    Bounds(const Call& call, size_t at, RangeBy by, bool backwards = false) : m_backwards(backwards) {
        if (by == RangeBy::Rank) {
            m_start = call.integer(at);
            m_stop = call.integer(at + 1);
            return;
        }
        const auto before = by == RangeBy::Score ? beforeScore : beforeText;
        m_beforeLow = before(call[backwards ? at + 1 : at], false);
        m_beforeHigh = before(call[backwards ? at : at + 1], true);
    }

    /// As ranks from the lowest.
    Slice in(const SortedSet& set) const {
        if (m_beforeLow) {
            const size_t first = set.countWhile(m_beforeLow);
            return {first, std::max(first, set.countWhile(m_beforeHigh)) - first};
        }
        const Slice slice = Slice::of(m_start, m_stop, set.size());
        return m_backwards ? Slice{set.size() - slice.first - slice.count, slice.count} : slice;
    }

private:
    bool m_backwards;
    qint64 m_start = 0;
    qint64 m_stop = 0;
    SortedSet::Test m_beforeLow;
    SortedSet::Test m_beforeHigh;
};

struct RangeOptions {
    RangeBy by;
    bool backwards;
    bool withScores = false;
    qint64 offset = 0;
    qint64 limit = -1;

    void parse(const Call& call, size_t first) {
        const bool takesAll = by == RangeBy::Option;
        for (size_t i = first; i < call.size(); ++i) {
            if (!call.spec.has(Writes) && call.is(i, "withscores")) {
                withScores = true;
            } else if (call.is(i, "limit", 2)) {
                offset = call.integer(++i);
                limit = call.integer(++i);
            } else if (takesAll && !backwards && call.is(i, "rev")) {
                backwards = true;
            } else if (by == RangeBy::Option && (call.is(i, "bylex") || call.is(i, "byscore"))) {
                by = call.is(i, "bylex") ? RangeBy::Lex : RangeBy::Score;
            } else {
                syntaxError();
            }
        }
        by = by == RangeBy::Option ? RangeBy::Rank : by;
        if (limit != -1 && by == RangeBy::Rank)
            fail("syntax error, LIMIT is only supported in combination with either BYSCORE or BYLEX");
        if (withScores && by == RangeBy::Lex)
            fail("syntax error, WITHSCORES not supported in combination with BYLEX");
    }

    Slice limited(Slice all) const {
        if (by == RangeBy::Rank)
            return all;
        const size_t skipped = std::min(static_cast<size_t>(offset), all.count); // a negative one skips all
        const size_t count = std::min(static_cast<size_t>(limit), all.count - skipped);
        return {all.first + (backwards ? all.count - skipped - count : skipped), count};
    }
};

template <RangeBy by, bool backwards>
void scoredRange(Call& call) {
    const bool stores = call.spec.has(Writes);
    const size_t keyAt = stores ? 2 : 1;
    RangeOptions options{by, backwards};
    options.parse(call, keyAt + 3);
    const Bounds bounds(call, keyAt + 1, options.by, options.backwards);
    const auto set = call.read<SortedSet>(call[keyAt]);
    const Slice slice = options.limited(bounds.in(set));
    if (stores) {
        Value result = Value::of(SortedSet::type);
        set.forRange(slice.first, slice.count, false,
                     [&result](ByteView member, double score) { SortedSet(result).set(member, score); });
        return call.storeResult(call[1], std::move(result), slice.count, 'z', "zrangestore");
    }
    call.replyMemberCount(slice.count, options.withScores);
    set.forRange(slice.first, slice.count, options.backwards,
                 [&](ByteView member, double score) { call.replyMember(member, score, options.withScores); });
}

template <RangeBy by>
void countRange(Call& call) {
    const Bounds bounds(call, 2, by);
    call.replyCount(bounds.in(call.read<SortedSet>(call[1])).count);
}

template <RangeBy by>
void removeRange(Call& call) {
    const Bounds bounds(call, 2, by);
    auto set = call.write<SortedSet>(call[1]);
    const Slice slice = bounds.in(set);
    if (slice.count > 0) {
        set.eraseRange(slice.first, slice.count);
        call.shrank(set, 'z', call.spec.name, call[1]);
    }
    call.replyCount(slice.count);
}

} // namespace

CommandList sortedSetRangeCommands() {
    using enum RangeBy;
    return {"sortedset",
            {
                {"zrange", -4, Reads, oneKey, scoredRange<Option, false>},
                {"zrangestore", -5, Grows, twoKeys, scoredRange<Option, false>},
                {"zrevrange", -4, Reads, oneKey, scoredRange<Rank, true>},
                {"zrangebyscore", -4, Reads, oneKey, scoredRange<Score, false>},
                {"zrevrangebyscore", -4, Reads, oneKey, scoredRange<Score, true>},
                {"zrangebylex", -4, Reads, oneKey, scoredRange<Lex, false>},
                {"zrevrangebylex", -4, Reads, oneKey, scoredRange<Lex, true>},
                {"zcount", 4, Reads | Fast, oneKey, countRange<Score>},
                {"zlexcount", 4, Reads | Fast, oneKey, countRange<Lex>},
                {"zremrangebyrank", 4, Writes, oneKey, removeRange<Rank>},
                {"zremrangebyscore", 4, Writes, oneKey, removeRange<Score>},
                {"zremrangebylex", 4, Writes, oneKey, removeRange<Lex>},
            }};
}

} // namespace keyscope::embedded
