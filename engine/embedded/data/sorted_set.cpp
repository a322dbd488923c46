#include "engine/embedded/data/sorted_set.h"

#include <algorithm>

namespace keyscope::embedded {
namespace {

bool precedes(double score, ByteView member, double otherScore, ByteView otherMember) {
    return score < otherScore || (score == otherScore && member < otherMember);
}

/// In a pack, each member is followed by the eight bytes of its score.
double packedScore(Pack::Place member) {
    double score = 0;
    std::memcpy(&score, (*member.next()).data(), sizeof score);
    return score;
}

} // namespace

struct SortedSet::Index final : Box {
    using Member = Dict<double>::Node;
    struct Entry {
        double score; // also here, so that a search seldom leaves the block
        const Member* member;

        bool operator<(const Entry& other) const {
            return score != other.score ? score < other.score : member->key() < other.member->key();
        }
    };
    using Block = std::vector<Entry>;
    static constexpr size_t longestBlock = 256;

    Dict<double> scores;
    std::vector<Block> blocks; // the order, in runs that are short enough to insert into

    ValueType type() const override { return ValueType::SortedSet; }
    size_t memory() const override {
        return allocatedSize(sizeof *this) + scores.memory() + scores.size() * sizeof(Entry) * 3 / 2;
    }
    size_t effort() const override { return scores.size(); }

    std::unique_ptr<Box> clone() const override {
        auto copy = std::make_unique<Index>();
        copy->scores.reserve(scores.size());
        copy->blocks = blocks;
        for (Block& block : copy->blocks) {
            for (Entry& entry : block) {
                Member* member = copy->scores.insert(entry.member->key()).first;
                member->value = entry.score;
                entry.member = member;
            }
        }
        return copy;
    }

    std::vector<Block>::iterator blockOf(const Entry& entry) {
        return std::partition_point(blocks.begin(), blocks.end() - 1,
                                    [&entry](const Block& block) { return block.back() < entry; });
    }

    void rank(const Member* member) {
        const Entry entry{member->value, member};
        if (blocks.empty())
            blocks.emplace_back();
        const auto block = blockOf(entry);
        block->insert(std::lower_bound(block->begin(), block->end(), entry), entry);
        if (block->size() == longestBlock) {
            Block upper(block->begin() + longestBlock / 2, block->end());
            block->resize(longestBlock / 2);
            block->shrink_to_fit();
            blocks.insert(block + 1, std::move(upper));
        }
    }

    void unrank(const Member* member) {
        const Entry entry{member->value, member};
        const auto block = blockOf(entry);
        block->erase(std::lower_bound(block->begin(), block->end(), entry));
        if (block->empty())
            blocks.erase(block);
    }

    bool set(ByteView name, double score) {
        const auto [member, added] = scores.insert(name);
        if (!added)
            unrank(member);
        member->value = score;
        rank(member);
        return added;
    }

    /// The block and the place in it, counted from the nearer end.
    std::pair<size_t, size_t> locate(size_t rank) const {
        size_t block = 0;
        if (rank < scores.size() / 2) {
            for (; rank >= blocks[block].size(); ++block)
                rank -= blocks[block].size();
            return {block, rank};
        }
        size_t start = scores.size();
        for (block = blocks.size(); start > rank;)
            start -= blocks[--block].size();
        return {block, rank - start};
    }
};

SortedSet::Index* SortedSet::index() const {
    return value().boxed<Index>();
}

Value SortedSet::unpacked() {
    return Value(std::make_unique<Index>());
}

void SortedSet::packIfSmall() {
    if (size() > mostPacked)
        return;
    Value packed = Value::of(type);
    forEach([&packed](ByteView member, double score) { SortedSet(packed).set(member, score); });
    if (!packed.isBoxed())
        value() = std::move(packed);
}

size_t SortedSet::size() const {
    return index() ? index()->scores.size() : pack().count() / 2;
}

std::optional<double> SortedSet::score(ByteView member) const {
    if (index()) {
        const auto* node = index()->scores.find(member);
        return node ? std::optional(node->value) : std::nullopt;
    }
    const Pack::Place place = pack().find(member, 2);
    return place != pack().end() ? std::optional(packedScore(place)) : std::nullopt;
}

bool SortedSet::set(ByteView member, double score, bool fromListpack) {
    if (index())
        return index()->set(member, score);
    const bool added = !erase(member);
    if (member.size() > Pack::longestItem || size() >= mostPacked) {
        auto grown = std::make_unique<Index>();
        forEach(std::bind_front(&Index::set, grown.get()));
        grown->set(member, score);
        value() = Value(std::move(grown));
        return added;
    }
    if (score == 0 && !fromListpack)
        score = 0;
    Pack::Place place = pack().begin();
    while (place != pack().end() && precedes(packedScore(place), *place, score, member))
        place = place.next().next();
    pack().insert(place, {member, {reinterpret_cast<const char*>(&score), sizeof score}});
    return added;
}

bool SortedSet::erase(ByteView member) {
    if (index()) {
        auto* node = index()->scores.find(member);
        if (!node)
            return false;
        index()->unrank(node);
        index()->scores.erase(node);
        return true;
    }
    const Pack::Place place = pack().find(member, 2);
    if (place == pack().end())
        return false;
    pack().splice(place, place.next().next());
    return true;
}

size_t SortedSet::countWhile(const Test& test) const {
    size_t count = 0;
    if (!index()) {
        for (Pack::Place place = pack().begin(); place != pack().end() && test(*place, packedScore(place));
             place = place.next().next())
            ++count;
        return count;
    }
    const auto passes = [&test](const Index::Entry& entry) { return test(entry.member->key(), entry.score); };
    const auto& blocks = index()->blocks;
    const auto last =
        std::ranges::partition_point(blocks, [&](const auto& block) { return passes(block.back()); });
    for (auto block = blocks.begin(); block != last; ++block)
        count += block->size();
    return last == blocks.end() ? count
                                : count + size_t(std::ranges::partition_point(*last, passes) - last->begin());
}

std::optional<size_t> SortedSet::rank(ByteView member) const {
    const auto own = score(member);
    if (!own)
        return std::nullopt;
    return countWhile([&](ByteView other, double score) { return precedes(score, other, *own, member); });
}

void SortedSet::forRange(size_t first, size_t count, bool backwards, const Visit& visit) const {
    if (count == 0)
        return;
    if (!index()) {
        std::array<Pack::Place, mostPacked> places;
        places[0] = pack().at(2 * first);
        for (size_t i = 1; i < count; ++i)
            places[i] = places[i - 1].next().next();
        for (size_t i = 0; i < count; ++i) {
            const Pack::Place place = places[backwards ? count - 1 - i : i];
            visit(*place, packedScore(place));
        }
        return;
    }
    const auto& blocks = index()->blocks;
    auto [block, place] = index()->locate(backwards ? first + count - 1 : first);
    for (;;) {
        visit(blocks[block][place].member->key(), blocks[block][place].score);
        if (--count == 0)
            return;
        if (backwards) {
            place = (place == 0 ? blocks[--block].size() : place) - 1;
        } else if (++place == blocks[block].size()) {
            ++block;
            place = 0;
        }
    }
}

void SortedSet::eraseRange(size_t first, size_t count) {
    if (!index())
        return pack().splice(pack().at(2 * first), pack().at(2 * (first + count)));
    std::vector<ByteView> members;
    forRange(first, count, true, [&members](ByteView member, double) { members.push_back(member); });
    for (const ByteView member : members)
        erase(member);
}

quint64 SortedSet::scan(quint64 cursor, const Visit& visit) const {
    if (index())
        return index()->scores.scan(cursor, [&](const auto& node) { visit(node.key(), node.value); });
    forEach(visit);
    return 0;
}

void SortedSet::visitRandom(Random& random, const Visit& visit) const {
    if (!index())
        return forRange(random() % size(), 1, false, visit);
    const auto* node = index()->scores.pick(random);
    visit(node->key(), node->value);
}

} // namespace keyscope::embedded
