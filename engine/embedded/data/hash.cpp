#include "engine/embedded/data/hash.h"

namespace keyscope::embedded {

struct Hash::Table final : Box {
    Dict<Blob> fields;
    size_t valueMemory = 0;
    FieldExpiries expiries;
    /// Holds the fields instead, if the hash is small and was boxed only for its expiries.
    std::optional<Blob> packed;

    ValueType type() const override { return ValueType::Hash; }
    std::unique_ptr<Box> clone() const override { return std::make_unique<Table>(*this); }
    size_t memory() const override {
        return allocatedSize(sizeof *this) + fields.memory() + valueMemory + expiries.memory() +
               (packed ? packed->heapMemory() : 0);
    }
    UnixMillis firstExpiry() const override { return expiries.first(); }
    size_t effort() const override { return fields.size(); }

    bool set(ByteView field, ByteView content) {
        const auto [node, added] = fields.insert(field);
        valueMemory -= node->value.heapMemory();
        node->value.assign(content);
        valueMemory += node->value.heapMemory();
        return added;
    }
};

Hash::Table* Hash::box() const {
    return value().boxed<Table>();
}

Hash::Table* Hash::table() const {
    return box() && !box()->packed ? box() : nullptr;
}

Blob& Hash::packed() const {
    return box() ? *box()->packed : value().blob();
}

ByteView Hash::encodingName() const {
    if (table())
        return "hashtable";
    return box() ? "listpackex" : "listpack";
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
    const bool added = setKeepingExpiry(field, content);
    if (box() && box()->expiries.of(field) != 0)
        setExpiry(field, 0);
    return added;
}

bool Hash::setKeepingExpiry(ByteView field, ByteView content) {
    if (!table() && std::max(field.size(), content.size()) <= Pack::longestItem) {
        const Pack::Place place = pack().find(field, 2);
        if (place != pack().end()) {
            pack().splice(place.next(), place.next().next(), {content});
            return false;
        }
        if (packed().size() < 2 * mostPacked || size() < mostPacked) {
            pack().insert(place, {field, content});
            return true;
        }
    }
    return ensureTable().set(field, content);
}

Hash::Table& Hash::ensureBox() {
    if (!box()) {
        auto made = std::make_unique<Table>();
        made->packed.emplace(value().bytes());
        value() = Value(std::move(made));
    }
    return *box();
}

Hash::Table& Hash::ensureTable() {
    Table& grown = ensureBox();
    if (grown.packed) {
        forEach(std::bind_front(&Table::set, &grown));
        grown.packed.reset();
    }
    return grown;
}

const FieldExpiries& Hash::expiries() const {
    static const FieldExpiries none;
    return box() ? box()->expiries : none;
}

void Hash::setExpiry(ByteView field, UnixMillis moment) {
    ensureBox().expiries.set(field, moment);
    if (!table())
        placeByExpiry(field, moment);
}

/// Redis lists a small hash by expiry, with the lasting fields at the end.
void Hash::placeByExpiry(ByteView field, UnixMillis moment) {
    Pack::Place place = pack().find(field, 2);
    const std::string content(*place.next());
    pack().splice(place, place.next().next());
    for (place = moment == 0 ? pack().end() : pack().begin(); place != pack().end();
         place = place.next().next()) {
        if (const UnixMillis other = expiries().of(*place); other == 0 || other >= moment)
            break;
    }
    pack().insert(place, {field, content});
}

bool Hash::erase(ByteView field) {
    if (box())
        box()->expiries.set(field, 0);
    if (table()) {
        auto* node = table()->fields.find(field);
        if (!node)
            return false;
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
