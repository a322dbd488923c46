#pragma once

#include "engine/features/browse/browser.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/search.h"

namespace keyscope::ui {

/// The filter's text, how to read it, and the conditions on type and TTL.
class FilterBar : public QFrame {
    Q_OBJECT
public:
    /// `tools` become buttons beside the text. `onServer` is the checkable "Match on Server".
    FilterBar(const QList<QAction*>& tools, QAction* onServer);

    void focusText();
    /// In place of the text that it has.
    void startTyping(const QString& text);
    void reset();
    void showGlob(const Bytes& glob);
    /// How the filter reads in a sentence; empty if there is none.
    QString describe() const;

signals:
    void filterChanged(const keyscope::FilterCriteria& filter);
    /// Return was pressed on a text that may be a whole name.
    void nameEntered(const keyscope::Bytes& name);
    void leftDownwards();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void apply();

    BytesEdit* m_text;
    MatchModeBox* m_mode;
    QComboBox* m_type;
    QComboBox* m_ttl;
    QAction* m_onServer;
    QLabel* m_problem = makeParagraph({}, "error", "filterProblem");
    QTimer m_typing;
};

} // namespace keyscope::ui
