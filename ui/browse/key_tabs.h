#pragma once

#include "engine/formats/records/value_query.h"

#include <QMouseEvent>
#include <QTabBar>
#include <QWheelEvent>

namespace keyscope::ui {

/// The tabs above the value. At most one is temporary, in italics: the next key that is opened takes its
/// place.
class KeyTabs : public QTabBar {
    Q_OBJECT

public:
    KeyTabs();

    /// Tells which key the pane below shows, if any. A key without a tab gets the temporary one.
    void follow(const std::optional<KeyRef>& key);
    void keep(const KeyRef& key);
    void rename(const KeyRef& key, const KeyRef& target);
    /// Returns the key of the tab beside it, if there is one.
    std::optional<KeyRef> remove(const KeyRef& key);

    const std::optional<KeyRef>& shownKey() const { return m_shown; }
    /// Chooses the tab that is this many further, round the end.
    void chooseNeighbour(int step);

signals:
    void chosen(const keyscope::KeyRef& key);
    void closeRequested(const keyscope::KeyRef& key);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    /// Adds a temporary tab for it if need be.
    int tabFor(const KeyRef& key);
    void showNames();

    QList<KeyRef> m_keys;
    std::optional<KeyRef> m_temporary;
    std::optional<KeyRef> m_shown;
};

} // namespace keyscope::ui
