#pragma once

#include "engine/storage/trash/edit.h"
#include "ui/values/content_editor.h"

#include <QSet>

namespace keyscope::ui {

using PageReader = std::function<QFuture<Result<ValuePage>>(const ValueCursor&, const ValueQuery&)>;

/// A string or document up to this size is read whole without being asked for.
constexpr qint64 wholeByDefault = 1 << 20;

/// Shows one value. Another value gets another pane.
class ValuePane : public QWidget {
    Q_OBJECT
public:
    /// Reads again what is on screen, and keeps the place in it and any edit.
    virtual void reload() = 0;
    /// Where the user can type, if anywhere.
    virtual ContentEditor* editor() const { return nullptr; }
    /// Where the value or the selected element is shown, whether or not it can be edited.
    virtual ContentEditor* shownContent() const { return editor(); }
    /// Takes the keyboard from the tree.
    virtual void enter() {
        if (shownContent())
            shownContent()->focusContent();
    }
    virtual void startSearch() {
        if (shownContent())
            shownContent()->startSearch();
    }
    /// Of several selected elements, a line for each.
    virtual std::optional<Bytes> selectedValues() const { return std::nullopt; }
    /// The edit that puts `bytes` in the place of that editor's original.
    virtual Edit editTo(const KeyRef& /*key*/, const Bytes& /*bytes*/) const { return {}; }
    /// Those of the selected element.
    virtual std::optional<Bytes> elementBytes() const { return std::nullopt; }
    /// The actions that the pane can carry out now.
    virtual QSet<QAction*> usableActions(bool /*writable*/) const { return {}; }

signals:
    void stateChanged();
    /// The server's value is no longer the one that is being edited.
    void outdated();

protected:
    /// Passes on an editor's signals.
    void adopt(ContentEditor* editor) {
        connect(editor, &ContentEditor::stateChanged, this, &ValuePane::stateChanged);
        connect(editor, &ContentEditor::outdated, this, &ValuePane::outdated);
    }
};

} // namespace keyscope::ui
