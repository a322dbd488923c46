#include "ui/connections/source_list.h"

#include "ui/connections/mark_colour.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"

#include <QApplication>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>

namespace keyscope::ui {
namespace {

constexpr int entryKeyRole = Qt::UserRole;
constexpr int entryOpenRole = Qt::UserRole + 1;

/// A group's name as a caption; a source with a dot if it is open, and dimmed if not.
class SourceDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const bool isCaption = !index.data(entryKeyRole).isValid();
        const bool open = index.data(entryOpenRole).toBool();
        QRect area = option.rect.adjusted(space::small, 0, -space::small, 0);
        const bool hasText = area.width() > 3 * space::icon;
        painter->save();
        if (isCaption) {
            painter->setFont(smallFont(QFont::DemiBold));
            area.setTop(area.top() + space::small);
        } else {
            option.widget->style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &option, painter,
                                                  option.widget);
            index.data(Qt::DecorationRole)
                .value<QIcon>()
                .paint(painter,
                       {area.left(), area.center().y() + 1 - space::icon / 2, space::icon, space::icon});
            area.setLeft(area.left() + space::icon + space::small);
        }
        if (open) {
            constexpr int radius = 3;
            painter->setRenderHint(QPainter::Antialiasing);
            painter->setPen(Qt::NoPen);
            painter->setBrush(colors().success);
            const QPointF corner(option.rect.right() - 5, option.rect.bottom() - 6);
            painter->drawEllipse(hasText ? QPointF(area.right() - radius, area.center().y() + 1) : corner,
                                 radius, radius);
            area.setRight(area.right() - space::medium);
        }
        painter->setPen(isCaption ? colors().faint : open ? colors().text : colors().muted);
        if (hasText)
            painter->drawText(
                area, Qt::AlignVCenter | Qt::TextSingleLine,
                painter->fontMetrics().elidedText(index.data().toString(), Qt::ElideMiddle, area.width()));
        painter->restore();
    }
};

} // namespace

SourceList::SourceList() {
    setObjectName("sources");
    setAccessibleName(tr("Connections"));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::TabFocus);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    setItemDelegate(new SourceDelegate(this));
    setRole(this, "sources");
    connect(this, &QListWidget::currentRowChanged, this, &SourceList::currentKeyChanged);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(this, signal, this, [this](const QListWidgetItem* item) {
            if (item->data(entryKeyRole).isValid())
                emit chosen(item->data(entryKeyRole).toString());
        });
    }
}

void SourceList::setEntries(std::vector<Entry> entries) {
    std::ranges::stable_sort(entries, {}, [](const Entry& entry) {
        return std::tuple(entry.saved, entry.group.toCaseFolded(),
                          entry.saved ? entry.address.name.toCaseFolded() : QString());
    });
    const QString current = currentKey();
    const QSignalBlocker quiet(this);
    clear();
    for (QString group; const Entry& entry : entries) {
        if (std::exchange(group, entry.group).compare(entry.group, Qt::CaseInsensitive) != 0)
            (new QListWidgetItem(entry.group.toUpper(), this))->setFlags(Qt::NoItemFlags);
        const bool embedded = entry.address.kind == Address::Kind::Embedded;
        auto* item = new QListWidgetItem(icon(embedded                                    ? "box"
                                              : entry.address.kind == Address::Kind::File ? "file"
                                                                                          : "server",
                                              tokenOf(entry.colour)),
                                         entry.address.displayName(), this);
        item->setData(entryKeyRole, entry.key);
        item->setData(entryOpenRole, entry.open);
        item->setData(Qt::AccessibleDescriptionRole, entry.open ? tr("open") : tr("not connected"));
        item->setToolTip(
            plainToolTip(entry.address.displayName() + '\n' +
                         (embedded ? tr("A keyspace inside Keyscope") : entry.address.identity())));
    }
    setCurrentKey(current);
}

QString SourceList::currentKey() const {
    return currentItem() ? currentItem()->data(entryKeyRole).toString() : QString();
}

void SourceList::setCurrentKey(const QString& key) {
    for (int row = 0; row < count(); ++row) {
        if (!key.isEmpty() && item(row)->data(entryKeyRole) == key)
            setCurrentRow(row);
    }
}

} // namespace keyscope::ui
