#include "ui/browse/key_tabs.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"

#include <QStyle>
#include <QStyleOptionTab>
#include <QStylePainter>
#include <QToolButton>
#include <QWheelEvent>

#include <algorithm>

namespace keyscope::ui {

KeyTabs::KeyTabs() {
    setObjectName("keyTabs");
    setAccessibleName(tr("Open keys"));
    setFocusPolicy(Qt::NoFocus); // Ctrl+Tab goes through them
    setDrawBase(false);
    setExpanding(false);
    setElideMode(Qt::ElideLeft);
    setUsesScrollButtons(true);
}

int KeyTabs::tabFor(const KeyRef& key) {
    if (m_keys.contains(key))
        return static_cast<int>(m_keys.indexOf(key));
    if (m_temporary) {
        m_keys[m_keys.indexOf(*m_temporary)] = key;
    } else {
        m_keys << key;
        auto* close = new QToolButton;
        close->setObjectName("closeKeyTab");
        close->setIcon(icon("close"));
        close->setIconSize({12, 12});
        close->setFixedSize(20, 20);
        close->setFocusPolicy(Qt::NoFocus);
        close->setToolTip(tr("Close Tab"));
        setRole(close, "quiet");
        setTabButton(addTab({}), QTabBar::RightSide, close);
        connect(close, &QToolButton::clicked, this, [this, close] {
            emit closeRequested(KeyRef(m_keys.value(tabAt(close->geometry().center()))));
        });
    }
    m_temporary = key;
    showNames();
    return static_cast<int>(m_keys.indexOf(key));
}

void KeyTabs::showNames() {
    const bool namesDatabases = std::ranges::any_of(
        m_keys, [this](const KeyRef& key) { return key.database != m_keys.front().database; });
    for (int index = 0; index < count(); ++index) {
        const KeyRef& key = m_keys[index];
        const QString name = key.name.isEmpty() ? tr("(empty)") : abbreviate(view(key.name), 80);
        const QString place = tr("%1 (db %2)").arg(name, QString::number(key.database));
        setTabText(index, plainMenuText(namesDatabases ? place : name));
        setTabToolTip(
            index,
            plainToolTip(key == m_temporary ? place + '\n' + tr("A double click keeps this tab.") : place));
    }
    update();
}

void KeyTabs::follow(const std::optional<KeyRef>& key) {
    m_shown = key;
    if (key)
        setCurrentIndex(tabFor(*key));
    update();
}

void KeyTabs::keep(const KeyRef& key) {
    tabFor(key);
    if (m_temporary == key)
        m_temporary.reset();
    showNames();
}

void KeyTabs::rename(const KeyRef& key, const KeyRef& target) {
    if (!m_keys.contains(key) || key == m_temporary)
        return;
    remove(target); // the tree may have come to it first
    m_keys[m_keys.indexOf(key)] = target;
    showNames();
    follow(m_shown == key ? target : m_shown);
}

std::optional<KeyRef> KeyTabs::remove(const KeyRef& key) {
    const qsizetype index = m_keys.indexOf(key);
    if (index < 0)
        return std::nullopt;
    m_keys.removeAt(index);
    removeTab(static_cast<int>(index));
    if (m_temporary == key)
        m_temporary.reset();
    showNames();
    return m_keys.isEmpty() ? std::nullopt : std::optional(m_keys[std::min(index, m_keys.size() - 1)]);
}

void KeyTabs::chooseNeighbour(int step) {
    if (count() > 0)
        emit chosen(KeyRef(m_keys[(currentIndex() + (m_shown ? step : 0) + count()) % count()]));
}

void KeyTabs::mousePressEvent(QMouseEvent* event) {
    // The tab becomes current only once its key is shown: an unsaved edit may stand in the way.
    const int index = tabAt(event->pos());
    if (index >= 0 && event->button() == Qt::MiddleButton)
        emit closeRequested(KeyRef(m_keys[index]));
    else if (index >= 0)
        emit chosen(KeyRef(m_keys[index]));
}

void KeyTabs::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const int index = tabAt(event->pos()); index >= 0 && event->button() == Qt::LeftButton)
        keep(KeyRef(m_keys[index]));
}

void KeyTabs::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

void KeyTabs::paintEvent(QPaintEvent* /*event*/) {
    QStylePainter painter(this);
    for (int index = 0; index < count(); ++index) {
        QStyleOptionTab tab;
        initStyleOption(&tab, index);
        tab.state.setFlag(QStyle::State_Selected, m_keys[index] == m_shown);
        QFont own = font();
        own.setItalic(m_keys[index] == m_temporary);
        painter.setFont(own);
        painter.drawControl(QStyle::CE_TabBarTab, tab);
        if (m_keys[index] == m_shown)
            painter.fillRect(tab.rect.left(), tab.rect.top(), tab.rect.width() - 1, 2, colors().accent);
    }
}

} // namespace keyscope::ui
