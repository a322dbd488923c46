#include "engine/features/browse/values/element_order.h"

#include "engine/base/key_order.h"

#include <QSet>

#include <algorithm>
#include <cmath>

namespace keyscope {
namespace {

struct ElementRank {
    /// None for text.
    std::optional<double> number;
    Bytes text;
    size_t index = 0;
};

ElementRank rankOf(const ValuePage& page, size_t index, ValueQuery::Order order) {
    const Element& element = page.piece.elements[index];
    if (order == ValueQuery::Order::Expiry) {
        const auto deadline = index < page.facts.size() ? page.facts[index].deadline : std::nullopt;
        return {
            static_cast<double>(deadline.value_or(Deadline::max()).time_since_epoch().count()), {}, index};
    }
    ElementRank key{.text = element.name, .index = index};
    if (order == ValueQuery::Order::Value)
        key.text = element.fields.empty()
                       ? element.value
                       : QByteArrayList(element.fields.begin(), element.fields.end()).join(' ');
    bool isNumber = false;
    if (const double number = key.text.left(64).toDouble(&isNumber);
        isNumber && !std::isnan(number) && key.text.size() <= 64)
        key.number = number;
    return key;
}

} // namespace

void sortElements(ValuePage& page, const ValueQuery& query) {
    std::vector<Element>& elements = page.piece.elements;
    std::vector<ElementRank> keys;
    QSet<Bytes> names;
    for (size_t index = 0; index < elements.size(); ++index) {
        if (!names.contains(elements[index].name))
            keys.push_back(rankOf(page, index, query.order));
        names.insert(elements[index].name);
    }
    const KeyOrder natural;
    const auto isBefore = [&](const ElementRank& left, const ElementRank& right) {
        if (left.number != right.number)
            return left.number && (!right.number || *left.number < *right.number);
        if (left.text != right.text)
            return natural.compare({view(left.text)}, {view(right.text)}) < 0;
        return natural.compare({view(elements[left.index].name)}, {view(elements[right.index].name)}) < 0;
    };
    std::ranges::sort(keys, isBefore);
    if (query.descending)
        std::ranges::reverse(keys);

    std::vector<Element> sorted;
    std::vector<ElementFacts> facts;
    for (const ElementRank& key : keys) {
        sorted.push_back(std::move(elements[key.index]));
        if (!page.facts.empty())
            facts.push_back(page.facts[key.index]);
    }
    elements = std::move(sorted);
    page.facts = std::move(facts);
}

} // namespace keyscope
