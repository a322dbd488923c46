#include "engine/embedded/data/hash.h"

namespace keyscope::embedded {

struct Hash::Table final : Box {
    Dict<Blob> fields;
    size_t valueMemory = 0;
    Expiries expiries;

    ValueType type() const override { return ValueType::Hash; }
    std::unique_ptr<Box> clone() const override { return std::make_unique<Table>(*this); }
    size_t memory() const override { return allocatedSize(sizeof *this) + fields.memory() + valueMemory; }
    size_t effort() const override { return fields.size(); }

    bool set(ByteView field, ByteView content) {
        const auto [node, added] = fields.insert(field);
        valueMemory -= node->value.heapMemory();
        node->value.assign(content);
        valueMemory += node->value.heapMemory();
        return added;
    }
};

Hash::Table* Hash::table() const {
    return value().boxed<Table>();
}

size_t Hash::size() const {
    return table() ? table()->fields.size() : pack().count() / 2;
}

std::optional<ByteView> Hash::get(ByteView field) const {
    if (table()) {
        const auto* node = table()->fields.find(field);
        return node ? std::optional(node->value.view()) : std::nullopt;
    }
    const Pack::Place place = pack().find(field, 2);
    return place != pack().end() ? std::optional(*place.next()) : std::nullopt;
}

bool Hash::set(ByteView field, ByteView content) {
    if (!table() && std::max(field.size(), content.size()) <= Pack::longestItem) {
        const Pack::Place place = pack().find(field, 2);
        if (place != pack().end()) {
            pack().splice(place.next(), place.next().next(), {content});
            return false;
        }
        if (value().bytes().size() < 2 * mostPacked || size() < mostPacked) {
            pack().insert(place, {field, content});
            return true;
        }
    }
    setExpiry(field, std::nullopt);
    return ensureTable().set(field, content);
}

Hash::Table& Hash::ensureTable() {
    if (!table()) {
        auto grown = std::make_unique<Table>();
        forEach(std::bind_front(&Table::set, grown.get()));
        value() = Value(std::move(grown));
    }
    return *table();
}

const Hash::Expiries* Hash::expiries() const {
    return table() && !table()->expiries.empty() ? &table()->expiries : nullptr;
}

void Hash::setExpiry(ByteView field, std::optional<UnixMillis> moment) {
    if (moment)
        ensureTable().expiries[std::string(field)] = *moment;
    else if (expiries())
        table()->expiries.erase(std::string(field));
}

bool Hash::erase(ByteView field) {
    if (table()) {
        auto* node = table()->fields.find(field);
        if (!node)
            return false;
        setExpiry(field, std::nullopt);
        table()->valueMemory -= node->value.heapMemory();
        table()->fields.erase(node);
        return true;
    }
    const Pack::Place place = pack().find(field, 2);
    if (place == pack().end())
        return false;
    pack().splice(place, place.next().next());
    return true;
}

void Hash::forEach(const VisitPair& visit) const {
    if (table())
        return table()->fields.forEach([&](const auto& node) { visit(node.key(), node.value.view()); });
    for (Pack::Place place = pack().begin(); place != pack().end(); place = place.next().next())
        visit(*place, *place.next());
}

quint64 Hash::scan(quint64 cursor, const VisitPair& visit) const {
    if (table())
        return table()->fields.scan(cursor, [&](const auto& node) { visit(node.key(), node.value.view()); });
    forEach(visit);
    return 0;
}

void Hash::visitRandom(Random& random, const VisitPair& visit) const {
    if (table()) {
        const auto* node = table()->fields.pick(random);
        return visit(node->key(), node->value.view());
    }
    const Pack::Place place = pack().at(random() % size() * 2);
    visit(*place, *place.next());
}

} // namespace keyscope::embedded
