#pragma once

#include "ui/widgets/action_set.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QMenu>
#include <QStackedWidget>

namespace keyscope::ui {

/// The pages of one tab of the window, under a bar with their names. A page is built when it is first shown.
class SubTabs : public QWidget {
    Q_OBJECT

public:
    /// The pages' actions go into a submenu of the Monitor menu.
    SubTabs(ActionSet& actions, const char* menuName, const QString& menuText);

    QAction* addPage(const char* name, const QString& title, std::function<QWidget*()> build);
    /// At the right of the bar.
    void addControl(QWidget* control) { m_bar->addWidget(control); }
    /// Between the bar and the pages.
    void addStrip(QWidget* strip);

signals:
    /// A page was asked for, which needs this tab in front.
    void wantsAttention();
    void pageChanged();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void showCurrent();

    QMenu m_menu{this};
    QActionGroup m_group{this};
    QBoxLayout* m_bar;
    QStackedWidget* m_pages = new QStackedWidget;
    std::map<QAction*, std::function<QWidget*()>> m_builders;
    std::map<QAction*, QWidget*> m_built;
};

/// A bar of the usual height, for the controls above a table.
QFrame* toolStrip(QBoxLayout* controls);
/// A small heading, and below it the content.
QWidget* captioned(const QString& caption, QWidget* content);

} // namespace keyscope::ui
