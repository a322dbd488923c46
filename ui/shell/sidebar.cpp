#include "ui/shell/sidebar.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

Sidebar::Sidebar(QWidget* list, QAction* connect)
    : m_caption(makeLabel(tr("CONNECTIONS"), "caption")),
      m_connect(makeToolButton(connect, Qt::ToolButtonTextBesideIcon)) {
    m_connect->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setRole(this, "sidebar");
    setLayout(
        column({row({Gap{space::small}, m_caption}, 0, padding(0, space::small)), Grow{list}, m_connect},
               space::tiny, padding(space::small, space::small)));
    setFixedWidth(space::sidebar);
}

void Sidebar::fitWindow(int width) {
    constexpr int narrowWindow = 1'120;
    constexpr int iconsOnly = 48;
    const bool isNarrow = width < narrowWindow;
    m_caption->setVisible(!isNarrow);
    m_connect->setToolButtonStyle(isNarrow ? Qt::ToolButtonIconOnly : Qt::ToolButtonTextBesideIcon);
    setFixedWidth(isNarrow ? iconsOnly : space::sidebar);
}

} // namespace keyscope::ui
