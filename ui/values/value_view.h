#pragma once

#include "ui/values/value_pane.h"

namespace keyscope::ui {

/// Shows a value's pane, or a message in its place.
class ValueView : public QStackedWidget {
    Q_OBJECT
public:
    ValueView();

    /// Read-only, wherever the pages come from.
    void showValue(KeyType type, PageReader reader);
    void showPane(ValuePane* pane);
    void showMessage(const QString& iconName, const QString& title, const QString& text);
    ValuePane* pane() const { return m_pane; }

private:
    void dropPane();

    ValuePane* m_pane = nullptr;
    EmptyState* m_message = new EmptyState("valueMessage");
};

} // namespace keyscope::ui
