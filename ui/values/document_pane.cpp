#include "ui/values/document_pane.h"

#include "engine/base/when_done.h"
#include "engine/formats/records/json_path.h"
#include "ui/widgets/layout.h"

#include <QPointer>

namespace keyscope::ui {

DocumentPane::DocumentPane(KeyContext context) : m_context(std::move(context)) {
    m_pathField->setAccessibleName(tr("Path"));
    m_pathField->setToolTip(tr("The part to show and edit, such as $.items[0]. Return opens it."));
    m_pages->addWidget(m_content);
    m_pages->addWidget(m_outline);
    setLayout(column({panel(row({makeLabel(tr("Path"), "muted"), Grow{m_pathField}}, space::small,
                                {space::medium, 6, 12, 6}),
                            "bar"),
                      m_problem, Grow{m_pages}},
                     0));
    adopt(m_content);

    connect(m_retry, &QAction::triggered, this, &DocumentPane::reload);
    connect(m_pathField, &QLineEdit::returnPressed, this, [this] {
        m_context.confirmLeaving([self = QPointer(this)] {
            if (self)
                self->openPath(self->m_pathField->text());
        });
    });
    connect(m_outline, &ElementTable::activated, this, [this] {
        if (const ElementRow* member = m_outline->current())
            openPath(toText(view(member->element.name)));
    });
    openPath("$");
}

void DocumentPane::openPath(const QString& text) {
    const auto path = parseJsonPath(text);
    if (!path)
        return m_problem->showError(path.error());
    m_problem->clear();
    m_path = *path;
    m_pathField->setText(text);
    m_content->clear();
    m_content->restrictToJson();
    m_pages->setCurrentWidget(m_content);
    load();
}

QFuture<Result<ValuePage>> DocumentPane::read(const ValueCursor& cursor) const {
    return m_context.values->readDocument(m_context.key, m_path, cursor, {.wholeUpTo = wholeByDefault});
}

void DocumentPane::reload() {
    if (m_gate.admit())
        load();
}

void DocumentPane::load() {
    whenDone(read({}), this, [this, path = m_path](const Result<ValuePage>& page) {
        m_gate.restAfter(page ? page->piece.bytes.size() : 0);
        if (path == m_path)
            showPage(page);
    });
}

void DocumentPane::showPage(const Result<ValuePage>& page) {
    const bool outlined = page && !page->piece.elements.empty();
    if (!page)
        m_content->showMessage("warning", tr("The value cannot be read"), page.error().message, {m_retry});
    else if (!outlined)
        m_content->showBytes(page->piece.bytes);
    else if (m_content->isModified())
        return emit outdated();
    else if (m_pages->currentWidget() == m_outline)
        m_outline->reload();
    else
        m_outline->open(std::bind_front(&DocumentPane::read, this));
    m_pages->setCurrentIndex(outlined ? 1 : 0);
    emit stateChanged();
}

Edit DocumentPane::editTo(const KeyRef& key, const Bytes& bytes) const {
    return changeDocument(key, m_path, m_content->original(), bytes);
}

} // namespace keyscope::ui
