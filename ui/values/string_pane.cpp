#include "ui/values/string_pane.h"

#include "engine/base/when_done.h"
#include "engine/features/editing/edits.h"
#include "engine/features/editing/outcome.h"
#include "ui/widgets/layout.h"

#include <QAction>

namespace keyscope::ui {

StringPane::StringPane(PageReader reader, FindBar::Search search) : m_reader(std::move(reader)) {
    m_content->setPagedSearch(std::move(search));
    m_loadWhole->setToolTip(tr("Fetch all of it, to decode it or to change its length"));
    m_loadWholeButton->setObjectName("loadWhole");
    m_content->addToBar(m_loadWholeButton, false);
    m_loadWholeButton->hide();
    setLayout(column({m_content}, 0));
    adopt(m_content);

    m_slow.setSingleShot(true);
    m_slow.start(250ms);
    connect(&m_slow, &QTimer::timeout, this,
            [this] { m_content->showMessage("clock", tr("Reading the value…"), {}); });
    connect(m_retry, &QAction::triggered, this, &StringPane::reload);
    connect(m_content, &ContentEditor::stateChanged, this,
            [this] { m_loadWhole->setEnabled(!m_content->isModified()); });
    connect(m_loadWhole, &QAction::triggered, this, [this] {
        m_query.wholeUpTo = largestWholeValue;
        m_content->endEdit();
        read();
    });
    read();
}

void StringPane::reload() {
    if (m_gate.admit())
        read();
}

void StringPane::read() {
    whenDone(m_reader({}, m_query), this, std::bind_front(&StringPane::showPage, this));
}

void StringPane::showPage(const Result<ValuePage>& page) {
    m_slow.stop();
    m_gate.restAfter(page ? page->piece.bytes.size() : 0);
    m_loadWholeButton->setVisible(page && page->piece.next && page->length <= largestWholeValue);
    if (!page)
        m_content->showMessage("warning", tr("The value cannot be read"), page.error().message, {m_retry});
    else if (page->piece.next)
        m_content->showPaged(*page, [reader = m_reader](qint64 offset) { return reader({offset}, {}); });
    else
        m_content->showBytes(page->piece.bytes);
}

Edit StringPane::editTo(const KeyRef& key, const Bytes& bytes) const {
    const auto offset = m_content->originalOffset();
    return offset ? changeRange(key, *offset, m_content->original(), bytes)
                  : changeString(key, m_content->original(), bytes);
}

} // namespace keyscope::ui
