#pragma once

#include <QFrame>
#include <QLabel>
#include <QToolButton>

namespace keyscope::ui {

/// The list of connections, with its caption and the button for a new one.
class Sidebar : public QFrame {
    Q_OBJECT
public:
    Sidebar(QWidget* list, QAction* connect);

    /// In a narrow window it shrinks to its icons, and leaves the room to the keys.
    void fitWindow(int width);

private:
    QLabel* m_caption;
    QToolButton* m_connect;
};

} // namespace keyscope::ui
