#include "engine/embedded/data/set.h"
#include "engine/embedded/data/sorted_set.h"
#include "engine/embedded/server/call.h"

#include <cmath>

namespace keyscope::embedded {
namespace {

enum class ScoredOperation { Intersection, Union, Difference };

double zeroIfNan(double number) {
    return std::isnan(number) ? 0 : number;
}

/// A sorted set, or a set whose members score 1. One of the two is always empty.
struct Operand {
    SortedSet scored;
    Set plain;
    double weight = 1;

    size_t size() const { return scored.size() + plain.size(); }

    std::optional<double> score(ByteView member) const {
        const auto own = plain.contains(member) ? 1 : scored.score(member);
        return own ? std::optional(*own * weight) : std::nullopt;
    }

    void forEach(const SortedSet::Visit& visit) const {
        scored.forEach([&](ByteView member, double own) { visit(member, zeroIfNan(own * weight)); });
        plain.forEach([&](ByteView member) { visit(member, weight); });
    }
};

struct Combination {
    std::vector<Operand> operands;
    std::string aggregate = "sum";
    bool withScores = false;
    size_t limit = 0;

    void readOperands(const Call& call, size_t countAt) {
        const qint64 count = call.integer(countAt);
        if (count < 1)
            fail(join("at least 1 input key is needed for '", call.spec.name, "' command"));
        if (static_cast<size_t>(count) >= call.size() - countAt)
            syntaxError();
        for (const ByteView name : call.words.subspan(countAt + 1, static_cast<size_t>(count))) {
            Operand& operand = operands.emplace_back();
            Key* key = call.readKey(name);
            if (key && key->value.value.type() == Set::type)
                operand.plain = Set(key->value.value);
            else if (key && key->value.value.type() == SortedSet::type)
                operand.scored = SortedSet(key->value.value);
            else if (key)
                wrongType();
        }
    }

    void readOptions(const Call& call, size_t first, bool weighs, bool onlyCounts) {
        for (size_t i = first; i < call.size(); ++i) {
            if (weighs && call.is(i, "weights", operands.size())) {
                for (Operand& operand : operands)
                    operand.weight = call.real(++i, "weight value is not a float");
            } else if (weighs && call.is(i, "aggregate", 1)) {
                aggregate = lowerCase(call[++i]);
                if (aggregate != "sum" && aggregate != "min" && aggregate != "max")
                    syntaxError();
            } else if (!onlyCounts && !call.spec.has(Writes) && call.is(i, "withscores")) {
                withScores = true;
            } else if (onlyCounts && call.is(i, "limit", 1)) {
                limit = call.count(++i, "LIMIT can't be negative");
            } else {
                syntaxError();
            }
        }
    }

    double merged(double total, double score) const {
        if (aggregate == "sum")
            return zeroIfNan(total + score);
        return (aggregate == "min" ? score < total : score > total) ? score : total;
    }

    void unite(SortedSet result) const {
        for (const Operand& operand : operands) {
            operand.forEach([&](ByteView member, double score) {
                const auto total = result.score(member);
                result.set(member, total ? merged(*total, score) : score);
            });
        }
    }

    /// Keeps the members of the first operand that all others have, or that none has.
    void filter(SortedSet result, bool shared) const {
        operands.front().forEach([&](ByteView member, double total) {
            for (size_t i = 1; i < operands.size(); ++i) {
                const auto score = operands[i].score(member);
                if (score.has_value() != shared)
                    return;
                total = score ? merged(total, *score) : total;
            }
            result.set(member, total);
        });
    }
};

template <ScoredOperation operation, bool onlyCounts = false>
void combineScored(Call& call) {
    const auto countAt = static_cast<size_t>(call.spec.keys.countAt);
    Combination combination;
    combination.readOperands(call, countAt);
    combination.readOptions(call, countAt + 1 + combination.operands.size(),
                            operation != ScoredOperation::Difference && !onlyCounts, onlyCounts);
    // Redis's order, which decides how sums are rounded.
    if (operation != ScoredOperation::Difference)
        std::ranges::stable_sort(combination.operands, {}, &Operand::size);
    Value value = SortedSet::unpacked();
    SortedSet result(value);
    if (operation == ScoredOperation::Union)
        combination.unite(result);
    else
        combination.filter(result, operation == ScoredOperation::Intersection);

    const size_t size = result.size();
    if (onlyCounts)
        return call.replyCount(combination.limit == 0 ? size : std::min(size, combination.limit));
    if (call.spec.has(Writes)) {
        result.packIfSmall();
        return call.storeResult(call[1], std::move(value), size, 'z', call.spec.name);
    }
    call.replyMemberCount(size, combination.withScores);
    result.forEach(
        [&](ByteView member, double score) { call.replyMember(member, score, combination.withScores); });
}

} // namespace

CommandList sortedSetAlgebraCommands() {
    using enum ScoredOperation;
    return {"sortedset",
            {
                {"zunion", -3, Reads, {.countAt = 1}, combineScored<Union>},
                {"zinter", -3, Reads, {.countAt = 1}, combineScored<Intersection>},
                {"zdiff", -3, Reads, {.countAt = 1}, combineScored<Difference>},
                {"zintercard", -3, Reads, {.countAt = 1}, combineScored<Intersection, true>},
                {"zunionstore", -4, Grows, {1, 1, 1, 2}, combineScored<Union>},
                {"zinterstore", -4, Grows, {1, 1, 1, 2}, combineScored<Intersection>},
                {"zdiffstore", -4, Grows, {1, 1, 1, 2}, combineScored<Difference>},
            }};
}

} // namespace keyscope::embedded
