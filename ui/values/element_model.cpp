#include "ui/values/element_model.h"

#include "engine/core/units.h"
#include "ui/theme/theme.h"

namespace keyscope::ui {

void ElementModel::setElements(KeyType type, std::vector<Element> elements) {
    beginResetModel();
    m_type = type;
    m_elements = std::move(elements);
    endResetModel();
}

int ElementModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_elements.size());
}

int ElementModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : m_type == KeyType::Set ? 1 : 2;
}

Bytes ElementModel::bytesAt(const QModelIndex& index, const char* betweenFields) const {
    const Element& element = m_elements[static_cast<size_t>(index.row())];
    if (index.column() == 0)
        return element.name;
    Bytes bytes = element.value;
    for (size_t i = 0; i + 1 < element.fields.size(); i += 2)
        bytes += (i == 0 ? "" : betweenFields) + element.fields[i] + '=' + element.fields[i + 1];
    return bytes;
}

QString ElementModel::fullText(const QModelIndex& index) const {
    constexpr size_t limit = 64 * 1024;
    const Bytes bytes = bytesAt(index, "\n");
    const ByteView shown = view(bytes).substr(0, characterBoundary(view(bytes), limit));
    const QString text = escapeBytes(shown, Whitespace::KeepLayout);
    return shown.size() == view(bytes).size()
               ? text
               : text + '\n' + tr("… and %1 more").arg(formatSize(bytes.size() - std::ssize(shown)));
}

QVariant ElementModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const bool position = index.column() == 0 && (m_type == KeyType::List || m_type == KeyType::Stream);
    switch (role) {
    case Qt::DisplayRole:
        return abbreviate(view(bytesAt(index, "  ")), 400);
    case Qt::FontRole:
        return monoFont();
    case Qt::ForegroundRole:
        return position || (index.column() == 0 && m_type == KeyType::Hash) ? colors().muted : colors().text;
    case Qt::TextAlignmentRole:
        return headerData(index.column(), Qt::Horizontal, role);
    default:
        return {};
    }
}

QVariant ElementModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal)
        return {};
    if (role == Qt::TextAlignmentRole)
        return int(Qt::AlignVCenter |
                   (m_type == KeyType::SortedSet && section == 1 ? Qt::AlignRight : Qt::AlignLeft));
    if (role != Qt::DisplayRole)
        return {};
    switch (m_type) {
    case KeyType::Hash:
        return section == 0 ? tr("FIELD") : tr("VALUE");
    case KeyType::List:
        return section == 0 ? tr("INDEX") : tr("ELEMENT");
    case KeyType::Stream:
        return section == 0 ? tr("ID") : tr("FIELDS");
    default:
        return section == 0 ? tr("MEMBER") : tr("SCORE");
    }
}

} // namespace keyscope::ui
