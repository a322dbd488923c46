#pragma once

#include "engine/keyspace/key_facts.h"
#include "ui/theme/theme.h"

#include <QStyledItemDelegate>
#include <QWidget>

namespace keyscope::ui {

/// A word on a wash of its colour.
struct Badge {
    QString text;
    ColorToken color = &Colors::muted;

    /// `typeName` is needed for a module's type only.
    static Badge ofType(KeyType type, const Bytes& typeName = {});
    static Badge production();
    int width() const;
    /// At the left of `area`, centred vertically.
    void paint(QPainter* painter, const QRect& area) const;

    bool operator==(const Badge&) const = default;
};

class BadgeLabel : public QWidget {
    Q_OBJECT
public:
    void setBadge(const Badge& badge);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Badge m_badge;
};

/// Draws a cell as the Badge in its badgeRole.
class BadgeDelegate : public QStyledItemDelegate {
    Q_OBJECT
public:
    static constexpr int badgeRole = Qt::UserRole;
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override;
};

} // namespace keyscope::ui
