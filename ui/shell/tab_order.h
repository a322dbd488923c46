#pragma once

class QWidget;

namespace keyscope::ui {

/// Makes Tab follow the layouts. Qt's own order is that in which widgets joined the window, and most pages
/// join it only when they are first shown.
void orderTabsAsLaidOut(QWidget& window);

} // namespace keyscope::ui
