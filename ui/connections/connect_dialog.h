#pragma once

#include "engine/source/source.h"
#include "ui/connections/form_pages.h"
#include "ui/connections/step_list.h"
#include "ui/widgets/pending_dialog.h"

#include <QActionGroup>
#include <QStackedWidget>

namespace keyscope::ui {

class Connections;

/// Asks for a server's address, as fields, a URL or a redis-cli line. It tests it, saves it and connects.
class ConnectDialog : public PendingDialog {
    Q_OBJECT
public:
    enum class Purpose { Connect, Edit };

    /// The connection's address has the secrets that are known.
    ConnectDialog(QWidget* parent, Connections& connections, const SavedConnection& connection,
                  Purpose purpose);
    ~ConnectDialog() override;

protected:
    void submit() override;

private:
    void addPage(const char* name, const QString& title, FormPage* page);
    void fill(const ConnectionDraft& draft);
    void markTabsInUse();
    void takePasted(const QString& text);
    /// Shows what is wrong, and where.
    std::optional<ConnectionDraft> entered();
    void startAttempt(const Address& address);
    void test();
    void saveOnly();

    Connections& m_connections;
    Purpose m_purpose;
    ConnectionDraft m_initial;
    std::unique_ptr<Source> m_attempt;
    std::optional<Error> m_pasteProblem;
    bool m_filling = false;

    QLineEdit* m_paste =
        makeLineEdit("url", tr("Paste redis://user:password@host:6379/0, or redis-cli -h host …"));
    QActionGroup* m_tabs = new QActionGroup(this);
    QBoxLayout* m_tabRow;
    QStackedWidget* m_stack = new QStackedWidget;
    std::vector<FormPage*> m_pages;
    StepList* m_steps = new StepList;
    QPushButton* m_test = makeButton(tr("Test"), "test");
};

} // namespace keyscope::ui
