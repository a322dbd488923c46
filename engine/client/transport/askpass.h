#pragma once

#include "engine/client/transport/prompter.h"

#include <QLocalServer>
#include <QPointer>
#include <QProcessEnvironment>

class QLocalSocket;

namespace keyscope {

/// Answers what ssh asks. It runs this very program as its SSH_ASKPASS, which passes each question on over a
/// socket that only this user can open. So no secret is ever in a command line, an environment or a file.
class AskpassServer : public QObject {
    Q_OBJECT
public:
    AskpassServer(TaskScope& scope, Prompter& prompter, QObject* parent);

    /// `folder` must be private.
    Status listen(const QString& folder);
    /// For ssh. It lacks the variables that hold Redis passwords.
    QProcessEnvironment environment() const;
    /// A question that comes twice after this call has had a wrong answer.
    void beginLogin() { m_answered.clear(); }

signals:
    void declined();

private:
    Task<> respond(QPointer<QLocalSocket> helper, QString prompt);

    TaskScope& m_scope;
    Prompter& m_prompter;
    QLocalServer m_server{this};
    QSet<QString> m_answered;
};

/// The first thing for main() to call. If ssh has started the program to ask a question, it does that and
/// returns the exit code.
std::optional<int> runAsAskpass(int argc, char** argv);

} // namespace keyscope
