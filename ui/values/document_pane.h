#pragma once

#include "ui/values/element_table.h"
#include "ui/values/value_actions.h"
#include "ui/values/value_pane.h"

namespace keyscope::ui {

/// A RedisJSON document, or the part of it at a path. A large part is a list of its members, to open one by
/// one.
class DocumentPane : public ValuePane {
    Q_OBJECT
public:
    explicit DocumentPane(KeyContext context);

    void reload() override;
    ContentEditor* editor() const override {
        return m_pages->currentWidget() == m_content ? m_content : nullptr;
    }
    void enter() override { editor() ? ValuePane::enter() : m_outline->enter(); }
    Edit editTo(const KeyRef& key, const Bytes& bytes) const override;

private:
    void openPath(const QString& text);
    void load();
    void showPage(const Result<ValuePage>& page);
    QFuture<Result<ValuePage>> read(const ValueCursor& cursor) const;

    KeyContext m_context;
    Bytes m_path;
    ReloadGate m_gate{[this] { reload(); }};
    QLineEdit* m_pathField = makeBytesEdit("jsonPath", "$");
    QAction* m_retry = new QAction(tr("Try Again"), this);
    Banner* m_problem = new Banner("pathProblem");
    QStackedWidget* m_pages = new QStackedWidget;
    ContentEditor* m_content = new ContentEditor("value");
    ElementTable* m_outline = new ElementTable("outline", Listing::Outline);
};

} // namespace keyscope::ui
