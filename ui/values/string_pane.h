#pragma once

#include "ui/values/reload_gate.h"
#include "ui/values/value_pane.h"

#include <QTimer>

namespace keyscope::ui {

/// A string: whole if it is small or the user asks, and else read as it is scrolled.
class StringPane : public ValuePane {
    Q_OBJECT
public:
    /// `search` is for a string that is not loaded whole.
    explicit StringPane(PageReader reader, FindBar::Search search = {});

    void reload() override;
    ContentEditor* editor() const override { return m_content; }
    Edit editTo(const KeyRef& key, const Bytes& bytes) const override;

private:
    void read();
    void showPage(const Result<ValuePage>& page);

    PageReader m_reader;
    ValueQuery m_query{.wholeUpTo = wholeByDefault};
    ReloadGate m_gate{[this] { reload(); }};
    QTimer m_slow;
    ContentEditor* m_content = new ContentEditor("value");
    QAction* m_retry = new QAction(tr("Try Again"), this);
    QAction* m_loadWhole = new QAction(tr("Load Whole"), this);
    QToolButton* m_loadWholeButton = makeToolButton(m_loadWhole, Qt::ToolButtonTextOnly, "link");
};

} // namespace keyscope::ui
