#pragma once

#include "engine/client/admin/server_admin.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/text_table.h"

namespace keyscope::ui {

/// A table about the server, with a search field and a line above it.
class DetailPage : public QWidget {
    Q_OBJECT

public:
    /// What else than INFO it needs from each node.
    virtual Pipeline questions() const { return {}; }
    virtual void showSample(std::span<const NodeSample> /*nodes*/) {}
    /// The replies to questions().
    virtual void showAnswers(const NodeAnswers& /*answers*/) {}

protected:
    DetailPage(const char* name, const QString& title, std::vector<TextColumn> columns,
               QAction* action = nullptr);

    TextTable& table() const { return *m_table; }
    /// After the search field.
    void addControl(QWidget* control) { m_controls->insertWidget(m_controls->indexOf(m_summary), control); }
    void setSummary(const QString& text) { m_summary->setText(text); }
    /// By node, unless it refuses the first question. Then the table says so. Its last column is the node's.
    std::vector<std::pair<QString, const Replies*>> usable(const NodeAnswers& answers,
                                                           const QString& whenEmpty);

private:
    TextTable* m_table;
    QBoxLayout* m_controls = nullptr;
    ElidedLabel* m_summary = new ElidedLabel("muted", "detailSummary");
};

DetailPage* makeCommandsPage();
/// `threshold` changes the slow log's.
DetailPage* makeSlowLogPage(QAction* threshold);
DetailPage* makeInfoPage();
DetailPage* makeMemoryStatsPage();

} // namespace keyscope::ui
