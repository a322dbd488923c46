#include "ui/widgets/sub_tabs.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

SubTabs::SubTabs(ActionSet& actions, const char* menuName, const QString& menuText)
    : m_bar(row({Stretch()}, space::tiny, {10, 0, 12, 0})) {
    if (!actions.actionsIn(Menu::Monitor).isEmpty())
        actions.addSeparator(Menu::Monitor);
    actions.add(Menu::Monitor, {menuName, menuText}, [] {})->setMenu(&m_menu);
    QFrame* bar = panel(m_bar, "bar");
    bar->setFixedHeight(40);
    setLayout(column({bar, Grow{m_pages}}, 0));
}

QAction* SubTabs::addPage(const char* name, const QString& title, std::function<QWidget*()> build) {
    QAction* page = m_group.addAction(title);
    page->setObjectName(name);
    QToolButton* button = makeTabButton(page, page->objectName() + "Button", "subtab");
    page->setChecked(m_builders.empty());
    m_menu.addAction(page);

    button->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    m_bar->insertWidget(static_cast<int>(m_builders.size()), button);
    m_builders.emplace(page, std::move(build));

    connect(page, &QAction::triggered, this, [this] {
        emit wantsAttention();
        showCurrent();
    });
    return page;
}

void SubTabs::addStrip(QWidget* strip) {
    static_cast<QBoxLayout*>(layout())->insertWidget(layout()->count() - 1, strip);
}

void SubTabs::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    showCurrent();
}

void SubTabs::showCurrent() {
    QAction* page = m_group.checkedAction();
    if (!m_built.contains(page))
        m_pages->addWidget(m_built[page] = m_builders[page]());
    m_pages->setCurrentWidget(m_built[page]);
    m_built[page]->show();
    emit pageChanged();
}

QFrame* toolStrip(QBoxLayout* controls) {
    controls->setContentsMargins(14, 0, 12, 0);
    QFrame* strip = panel(controls, "bar");
    strip->setFixedHeight(space::bar);
    return strip;
}

QWidget* captioned(const QString& caption, QWidget* content) {
    return panel(
        column({row({makeLabel(caption, "strong")}, 0, {14, 12, 14, space::tiny}), Grow{content}}, 0));
}

} // namespace keyscope::ui
