#include "engine/features/transfer/key_gatherer.h"

#include "engine/formats/text/text_lines.h"

namespace keyscope {

namespace {

Status mergeRow(KeyRecord& key, KeyRecord& row) {
    if (key.type != row.type || key.type == KeyType::String || key.type == KeyType::Stream ||
        key.pieces.size() != 1 || row.pieces.size() != 1)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("It does not fit the earlier rows of this key, which is a %1.")
                         .arg(keyTypeName(key.type))};
    if (key.expiresAt != 0 && row.expiresAt != 0 && key.expiresAt != row.expiresAt)
        return Error{ErrorKind::InvalidInput, Text::tr("An earlier row gives this key another expiry.")};
    key.expiresAt = std::max(key.expiresAt, row.expiresAt);
    std::ranges::move(row.pieces.front().content.elements,
                      std::back_inserter(key.pieces.front().content.elements));
    return Done{};
}

void arrangeElements(KeyRecord& key) {
    std::vector<Element>& elements = key.pieces.front().content.elements;
    if (key.type == KeyType::List) {
        std::ranges::stable_sort(elements, {},
                                 [](const Element& element) { return element.name.toLongLong(); });
        for (Element& element : elements)
            element.name.clear();
        return;
    }
    QHash<Bytes, size_t> places;
    std::vector<Element> distinct;
    for (Element& element : elements) {
        const size_t place = *places.insert(element.name, places.value(element.name, distinct.size()));
        if (place == distinct.size())
            distinct.push_back(std::move(element));
        else if (std::exchange(distinct[place].value, element.value) != element.value)
            key.caveats = {
                Text::tr("Rows repeat a field or a member with another value. The last one counts.")};
    }
    elements = std::move(distinct);
}

} // namespace

bool KeyGatherer::add(KeyRecord row, qint64 line) {
    if (m_isGrouped && !m_keys.empty() && m_keys.back().name != row.name && !flush())
        return false;
    if (!m_places.contains(row.name)) {
        m_places.insert(row.name, m_keys.size());
        m_keys.push_back(row.problem ? KeyRecord::ofProblem(row.name, onLine(line, *row.problem))
                                     : std::move(row));
        return true;
    }
    KeyRecord& key = m_keys[m_places.value(row.name)];
    if (key.problem)
        return true;
    if (const Status merged = row.problem ? *row.problem : mergeRow(key, row); !merged)
        key = KeyRecord::ofProblem(row.name, onLine(line, merged.error()));
    return true;
}

bool KeyGatherer::flush() {
    m_places.clear();
    for (KeyRecord& key : std::exchange(m_keys, {})) {
        if (!key.problem && key.type != KeyType::String && key.type != KeyType::Stream &&
            key.pieces.size() == 1)
            arrangeElements(key);
        key.cutElements();
        if (!m_sink(std::move(key)))
            return false;
    }
    return true;
}

} // namespace keyscope
