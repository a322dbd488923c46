#include "engine/embedded/data/set.h"

#include <variant>

namespace keyscope::embedded {

struct Set::Table final : Box {
    Dict<std::monostate> members;

    ValueType type() const override { return ValueType::Set; }
    std::unique_ptr<Box> clone() const override { return std::make_unique<Table>(*this); }
    size_t memory() const override { return allocatedSize(sizeof *this) + members.memory(); }
    size_t effort() const override { return members.size(); }
};

Set::Table* Set::table() const {
    return value().boxed<Table>();
}

qint64 Set::integerAt(size_t index) const {
    qint64 number = 0;
    std::memcpy(&number, value().bytes().data() + index * sizeof number, sizeof number);
    return number;
}

std::pair<size_t, bool> Set::placeOf(qint64 number) const {
    size_t low = 0;
    for (size_t high = size(); low < high;) {
        const size_t middle = (low + high) / 2;
        if (integerAt(middle) < number)
            low = middle + 1;
        else
            high = middle;
    }
    return {low, low < size() && integerAt(low) == number};
}

size_t Set::size() const {
    if (table())
        return table()->members.size();
    return holdsIntegers() ? value().bytes().size() / sizeof(qint64) : pack().count();
}

bool Set::contains(ByteView member) const {
    if (table())
        return table()->members.find(member) != nullptr;
    if (!holdsIntegers())
        return pack().find(member, 1) != pack().end();
    const auto number = parseInteger(member);
    return number && placeOf(*number).second;
}

void Set::growInto(Value roomier) {
    forEach([&roomier](ByteView member) { Set(roomier).insert(member); });
    value() = std::move(roomier);
}

bool Set::insert(ByteView member) {
    if (table())
        return table()->members.insert(member).second;
    if (contains(member))
        return false;
    if (holdsIntegers()) {
        if (const auto number = parseInteger(member); number && size() < mostIntegers) {
            char* gap = value().blob().splice(placeOf(*number).first * sizeof(qint64), 0, sizeof(qint64));
            std::memcpy(gap, &*number, sizeof(qint64));
            return true;
        }
        growInto(Value(Value::Form::Set));
    } else if (member.size() <= Pack::longestItem && size() < mostPacked) {
        pack().insert(pack().end(), {member});
        return true;
    } else {
        growInto(Value(std::make_unique<Table>()));
    }
    return insert(member);
}

bool Set::erase(ByteView member) {
    if (table())
        return table()->members.erase(member);
    if (!contains(member))
        return false;
    if (holdsIntegers()) {
        value().blob().splice(placeOf(*parseInteger(member)).first * sizeof(qint64), sizeof(qint64), 0);
    } else {
        const Pack::Place place = pack().find(member, 1);
        pack().splice(place, place.next());
    }
    return true;
}

void Set::forEach(const VisitOne& visit) const {
    if (table()) {
        table()->members.forEach([&](const auto& node) { visit(node.key()); });
    } else if (holdsIntegers()) {
        for (size_t i = 0; i < size(); ++i)
            visit(Digits(integerAt(i)));
    } else {
        for (const ByteView member : pack())
            visit(member);
    }
}

quint64 Set::scan(quint64 cursor, const VisitOne& visit) const {
    if (table())
        return table()->members.scan(cursor, [&](const auto& node) { visit(node.key()); });
    forEach(visit);
    return 0;
}

void Set::visitRandom(Random& random, const VisitOne& visit) const {
    if (table())
        visit(table()->members.pick(random)->key());
    else if (holdsIntegers())
        visit(Digits(integerAt(random() % size())));
    else
        visit(*pack().at(random() % size()));
}

} // namespace keyscope::embedded
