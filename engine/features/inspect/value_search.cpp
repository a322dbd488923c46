#include "engine/features/inspect/value_search.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/formats/codecs/decoding.h"

namespace keyscope {
namespace {

constexpr qint64 largestDecoded = 32 << 20;

/// Most values are plain text, in which decoding would bring nothing new to light.
bool mayHideText(ByteView bytes) {
    if (!isPlainText(bytes) || bytes.find('\\') != ByteView::npos)
        return true;
    return bytes.size() >= 8 && bytes.substr(0, 64).find_first_of(" :.,{[") == ByteView::npos; // Base64
}

} // namespace

void ValueSearch::lookAt(const KeyRecord& record) {
    if (record.first || record.problem) {
        m_match.reset();
        m_obstacle.clear();
        m_string.clear();
        m_isCut = false;
    }
    if (record.problem) {
        ++m_findings.examined;
        if (record.problem->kind != ErrorKind::NotFound)
            ++m_findings.unsearched[record.problem->message];
        return;
    }
    for (const Piece& piece : record.pieces) {
        if (piece.kind != Piece::Elements)
            continue;
        lookAtString(piece.content.bytes);
        for (const Element& element : piece.content.elements)
            lookAtElement(record.type, element);
    }
    if (!record.last)
        return;
    if (m_isCut)
        lookIn(view(m_string), {});
    else
        lookInside(m_string, {});
    ++m_findings.examined;
    if (m_match)
        m_findings.matches.push_back({record.name, record.type, m_match->place, m_match->excerpt});
    else if (!m_obstacle.isEmpty())
        ++m_findings.unsearched[m_obstacle];
}

void ValueSearch::lookAtString(const Bytes& part) {
    if (m_match)
        return;
    m_string += part;
    if (m_string.size() <= largestDecoded)
        return;
    if (!std::exchange(m_isCut, true) && markedLayer(view(m_string)))
        m_obstacle =
            Text::tr("A compressed string above %1 is not expanded.").arg(formatSize(largestDecoded));
    lookIn(view(m_string), {});
    m_string = m_string.right(m_text.size());
}

void ValueSearch::lookAtElement(KeyType type, const Element& element) {
    if (type == KeyType::Set || type == KeyType::SortedSet)
        return lookInside(element.name, {});
    if (type == KeyType::Hash || type == KeyType::VectorSet)
        lookIn(view(element.name), view(element.name));
    if (type != KeyType::VectorSet)
        lookInside(element.value, view(element.name));
    for (const Bytes& word : element.fields)
        lookInside(word, view(element.name));
}

void ValueSearch::lookInside(const Bytes& bytes, ByteView place) {
    if (lookIn(view(bytes), place) || !mayHideText(view(bytes)))
        return;
    const Decoded decoded = decode(bytes);
    const QString layers = decoded.layerNames().join(" › ");
    if (!decoded.layers.empty() && lookIn(view(decoded.expanded), place, layers))
        return;
    if (decoded.tree && decoded.format != Format::Protobuf)
        lookIn(view(decoded.text), place, (decoded.layerNames() << formatName(decoded.format)).join(" › "));
    if (m_obstacle.isEmpty())
        m_obstacle = decoded.remark;
}

bool ValueSearch::lookIn(ByteView bytes, ByteView place, const QString& under) {
    const size_t at = m_match ? ByteView::npos : findIgnoringCase(bytes, view(m_text));
    if (at == ByteView::npos)
        return m_match.has_value();
    constexpr size_t before = 16, after = 60;
    const size_t begin = characterBoundary(bytes, at - std::min(at, before));
    const size_t end = characterBoundary(
        bytes, std::min(bytes.size(), at + std::min<size_t>(view(m_text).size(), 100) + after));
    QStringList where{abbreviate(place, 60), under};
    where.removeAll(QString());
    m_match = {.place = listOf(where),
               .excerpt = (begin > 0 ? "…" : "") + previewValue(bytes.substr(begin, end - begin)) +
                          (end < bytes.size() ? "…" : "")};
    return true;
}

} // namespace keyscope
