#include "ui/values/stream_pane.h"

#include "ui/widgets/layout.h"

#include <QActionGroup>

namespace keyscope::ui {

StreamPane::StreamPane(const KeyContext& context, PageReader reader)
    : m_entries(new CollectionEditor(context, KeyType::Stream, std::move(reader))) {
    m_pages->addWidget(m_entries);
    connect(m_entries, &ValuePane::stateChanged, this, &ValuePane::stateChanged);

    auto* tabs = new QActionGroup(this);
    QBoxLayout* bar = row({}, space::small, padding(10, 0));
    for (const auto& [name, text] :
         {std::pair("entriesTab", tr("Entries")), std::pair("groupsTab", tr("Groups"))}) {
        bar->addWidget(makeTabButton(tabs->addAction(text), name, "subtab"));
    }
    bar->addStretch();
    tabs->actions().front()->setChecked(true);
    setLayout(column({panel(bar, "bar"), Grow{m_pages}}, 0));

    connect(tabs, &QActionGroup::triggered, this, [this, tabs, context](QAction* tab) {
        if (!m_groups) {
            m_groups = new GroupsView(context);
            m_pages->addWidget(m_groups);
            connect(m_groups, &GroupsView::stateChanged, this, &ValuePane::stateChanged);
        }
        m_pages->setCurrentIndex(int(tabs->actions().indexOf(tab)));
        reload();
        emit stateChanged();
    });
}

void StreamPane::enter() {
    showsGroups() ? m_groups->findChild<ElementTable*>()->enter() : m_entries->enter();
}

void StreamPane::reload() {
    showsGroups() ? m_groups->reload() : m_entries->reload();
}

QSet<QAction*> StreamPane::usableActions(bool writable) const {
    return showsGroups() ? m_groups->usableActions(writable) : m_entries->usableActions(writable);
}

} // namespace keyscope::ui
