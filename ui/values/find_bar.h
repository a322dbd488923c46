#pragma once

#include "engine/base/job.h"
#include "engine/formats/records/value_query.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/controls.h"

#include <QFrame>
#include <QKeyEvent>
#include <QTimer>

#include <functional>

namespace keyscope::ui {

/// Finds a text in one value: it counts the matches, and steps through them. Hidden until it is opened.
class FindBar : public QFrame {
    Q_OBJECT

public:
    using Search = std::function<Running<TextMatches>(const Bytes& text)>;
    using Matches = std::shared_ptr<const TextMatches>;

    /// Its parts are named `name` and Text, Count, Next and Previous.
    FindBar(const Bytes& name, Search search);
    ~FindBar() override;

    void open();
    /// After the value or its view has changed.
    void searchAgain();

signals:
    /// `current` is an index into the offsets, which may be none.
    void found(const keyscope::ui::FindBar::Matches& matches, const keyscope::Bytes& text, qint64 current);
    void closed();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void search();
    void step(qint64 by);
    void close();
    void stopSearch();

    Search m_search;
    JobPtr m_job;
    Matches m_matches = std::make_shared<TextMatches>();
    qint64 m_current = 0;
    QTimer m_typing;
    BytesEdit* m_text;
    ElidedLabel* m_count;
};

} // namespace keyscope::ui
