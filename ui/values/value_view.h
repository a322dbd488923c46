#pragma once

#include "engine/values/values.h"
#include "ui/values/element_model.h"
#include "ui/widgets/empty_state.h"

#include <QPlainTextEdit>
#include <QStackedWidget>
#include <QTimer>

namespace keyscope::ui {

/// "24,000 fields", "1 element", "312 bytes".
QString describeLength(KeyType type, qint64 length);

/// Shows a value a page at a time, wherever the pages come from.
class ValueView : public QWidget {
    Q_OBJECT
public:
    using PageReader = std::function<QFuture<Result<ValuePage>>(const ValueCursor&)>;

    ValueView();

    void showValue(KeyType type, PageReader reader);
    void showMessage(const QString& iconName, const QString& title, const QString& text);
    /// Reads the page again, and keeps the place in it.
    void reload();

private:
    void load(bool keepPlace);
    void showPage(const ValuePage& page, bool keepPlace);
    void showElement();
    void fitColumns();

    KeyType m_type = KeyType::Unknown;
    PageReader m_reader;
    std::vector<ValueCursor> m_trail; // the start of each page up to the one shown
    std::optional<ValueCursor> m_next;
    quint64 m_request = 0;
    QTimer m_slow;

    ElementModel* m_model = new ElementModel(this);
    QTableView* m_table = new QTableView;
    QPlainTextEdit* m_text = new QPlainTextEdit;
    QPlainTextEdit* m_element = new QPlainTextEdit;
    QFrame* m_elementPanel;
    QFrame* m_tablePage;
    EmptyState* m_message = new EmptyState("valueMessage");
    QStackedWidget* m_pages = new QStackedWidget;
    QLabel* m_range = makeLabel({}, "small", "valueRange");
    QAction* m_previousPage;
    QAction* m_nextPage;
    QAction* m_retry;
    QWidget* m_turners;
    QWidget* m_footer;
};

} // namespace keyscope::ui
