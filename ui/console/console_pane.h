#pragma once

#include "engine/client/connection/server_info.h"
#include "engine/features/console/console.h"
#include "ui/console/command_input.h"
#include "ui/console/transcript.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/controls.h"

namespace keyscope::ui {

/// The prompt and its transcript.
class ConsolePane : public QWidget {
    Q_OBJECT
public:
    ConsolePane(Console& console, ConsoleState state, QString sourceName, QString home, ActionSet& actions);

    void showNodes(const ServerInfo& info);

signals:
    /// The user has chosen a gentle way that leads out of the console.
    void gentleWayChosen(int database, const keyscope::Caution& caution);
    void linesPasted(const QString& text);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void enter();
    void run(const QString& line, Console::Consent consent);
    void showAnswer(const QString& line, const Result<ConsoleAnswer>& answer);
    void showState(const ConsoleState& state);
    void print(Transcript::Voice voice, const QString& text);

    Console& m_console;
    ConsoleState m_state;
    QString m_sourceName;
    QString m_home;
    JobPtr m_running;
    QString m_unfolded;
    bool m_prepared = false;

    QAction* m_stop;
    QAction* m_unfold;
    QComboBox* m_nodes = makeComboBox("consoleNode");
    Transcript* m_transcript = new Transcript("transcript");
    QLabel* m_prompt = makeLabel({}, "muted", "prompt");
    QLabel* m_elapsed = makeLabel({}, "small");
    CommandInput* m_input = new CommandInput;
};

} // namespace keyscope::ui
