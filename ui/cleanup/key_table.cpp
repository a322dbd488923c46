#include "ui/cleanup/key_table.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/widgets/search.h"
#include "ui/widgets/type_badge.h"

#include <QHeaderView>

namespace keyscope::ui {

void KeyTableModel::setKeys(std::shared_ptr<const KeyList> keys, const QString& noteHeading, NoteOf noteOf,
                            bool tickable) {
    beginResetModel();
    m_keys = std::move(keys);
    m_subset.reset();
    m_shown = m_filter.matchesAll() ? nullptr : std::make_shared<std::vector<size_t>>();
    m_noteHeading = noteHeading;
    m_noteOf = std::move(noteOf);
    m_unticked.assign(tickable ? m_keys->size() : 0, false);
    m_untickedCount = m_untickedBytes = 0;
    endResetModel();
    findShown();
}

void KeyTableModel::setSubset(std::optional<std::vector<size_t>> subset) {
    m_subset = subset ? std::make_shared<std::vector<size_t>>(std::move(*subset)) : nullptr;
    findShown();
}

void KeyTableModel::setFilter(const NameFilter& filter) {
    m_filter = filter;
    findShown();
}

void KeyTableModel::findShown() {
    const quint64 request = ++m_request;
    if (m_filter.matchesAll() || !m_keys)
        return show(m_subset);
    const auto find = [keys = m_keys, subset = m_subset, filter = m_filter] {
        const auto passing = std::make_shared<std::vector<size_t>>();
        for (size_t i = 0; i < (subset ? subset->size() : keys->size()); ++i) {
            if (const size_t index = subset ? (*subset)[i] : i; filter.matches((*keys)[index].name))
                passing->push_back(index);
        }
        return Indexes(passing);
    };
    whenDone(inBackground(find), this, [this, request](const Indexes& shown) {
        if (request == m_request)
            show(shown);
    });
}

void KeyTableModel::show(Indexes shown) {
    if (shown == m_shown)
        return;
    beginResetModel();
    m_shown = std::move(shown);
    endResetModel();
}

int KeyTableModel::rowCount(const QModelIndex& parent) const {
    // A view counts its pixels in an int. The rows past this are still in the totals.
    constexpr size_t mostRows = 70'000'000;
    return parent.isValid() || !m_keys
               ? 0
               : static_cast<int>(std::min(mostRows, m_shown ? m_shown->size() : m_keys->size()));
}

void KeyTableModel::tick(size_t index, bool ticked) {
    if (m_unticked[index] != ticked)
        return;
    m_unticked[index] = !ticked;
    m_untickedCount += ticked ? -1 : 1;
    m_untickedBytes += (ticked ? -1 : 1) * (*m_keys)[index].knownBytes();
}

void KeyTableModel::tickAll(bool ticked) {
    const size_t shown = m_shown ? m_shown->size() : m_unticked.size();
    for (size_t row = 0; row < shown; ++row)
        tick(m_shown ? (*m_shown)[row] : row, ticked);
    if (rowCount() > 0)
        emit dataChanged(index(0, Name), index(rowCount() - 1, Size));
}

bool KeyTableModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::CheckStateRole || !(flags(index) & Qt::ItemIsUserCheckable))
        return false;
    tick(indexAt(index.row()), value.toInt() == Qt::Checked);
    emit dataChanged(index, index.siblingAtColumn(Size));
    return true;
}

Qt::ItemFlags KeyTableModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index) |
           (index.column() == Name && !m_unticked.empty() ? Qt::ItemIsUserCheckable : Qt::NoItemFlags);
}

QVariant KeyTableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const size_t at = indexAt(index.row());
    const ListedKey& key = (*m_keys)[at];
    const bool unticked = !m_unticked.empty() && m_unticked[at];
    const bool name = index.column() == Name;
    switch (role) {
    case Qt::DisplayRole:
        if (name)
            return key.name.empty() ? tr("(empty)") : abbreviate(key.name);
        if (index.column() == Size)
            return key.bytes == ListedKey::unknown ? "?" : formatSize(key.bytes);
        return index.column() == Note ? m_noteOf(at) : QString(keyTypeName(key.type));
    case Qt::CheckStateRole:
        return name && !m_unticked.empty() ? QVariant(unticked ? Qt::Unchecked : Qt::Checked) : QVariant();
    case Qt::FontRole:
        return name && !key.name.empty() ? monoFont() : smallFont();
    case Qt::ForegroundRole:
        return unticked ? colors().faint : name ? colors().text : colors().muted;
    case Qt::TextAlignmentRole:
        return headerData(index.column(), Qt::Horizontal, role);
    case Qt::ToolTipRole:
        return name ? plainToolTip(abbreviate(key.name, 600)) : QString();
    case BadgeDelegate::badgeRole:
        return QVariant::fromValue(key.type == KeyType::Unknown ? Badge() : Badge::ofType(key.type));
    default:
        return {};
    }
}

QVariant KeyTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole)
        return int(Qt::AlignVCenter | (section == Size ? Qt::AlignRight : Qt::AlignLeft));
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole)
        return QStringList{tr("KEY"), tr("TYPE"), m_noteHeading, tr("SIZE")}.at(section);
    return {};
}

QLineEdit* makeNameFilter(const char* name, const std::function<void(const NameFilter&)>& apply) {
    auto* field =
        new BytesEdit(name, KeyTableModel::tr("Filter by name (%1)")
                                .arg(QKeySequence(QKeySequence::Find).toString(QKeySequence::NativeText)));
    field->setAccessibleName(KeyTableModel::tr("Filter by name"));
    field->setClearButtonEnabled(true);
    field->setFixedWidth(224);
    markAsSearchField(field);
    QObject::connect(field, &BytesEdit::bytesChanged, field, [apply, field] {
        const bool isGlob = field->text().contains('*') || field->text().contains('?');
        const auto filter = isGlob ? NameFilter::make(NameFilter::Mode::Glob, field->glob())
                                   : NameFilter::make(NameFilter::Mode::Contains, field->bytes());
        apply(filter ? *filter : NameFilter());
    });
    return field;
}

QTableView* makeKeyTable(const char* name, KeyTableModel* model, int noteWidth) {
    auto* table = new QTableView;
    styleTable(table);
    table->setObjectName(name);
    table->setAccessibleName(KeyTableModel::tr("Keys"));
    table->setModel(model);
    table->setTextElideMode(Qt::ElideMiddle);
    table->setItemDelegateForColumn(KeyTableModel::Type, new BadgeDelegate(table));
    table->horizontalHeader()->setSectionResizeMode(KeyTableModel::Name, QHeaderView::Stretch);
    table->setColumnWidth(KeyTableModel::Type, 80);
    table->setColumnWidth(KeyTableModel::Note, noteWidth);
    table->setColumnWidth(KeyTableModel::Size, 88);
    return table;
}

} // namespace keyscope::ui
