#include "engine/client/transport/askpass.h"

#include "engine/base/platform.h"
#include "engine/base/user_command.h"

#include <QCoreApplication>
#include <QDir>
#include <QLocalSocket>

#include <cstdio>

namespace keyscope {
namespace {

constexpr const char* socketVariable = "KEYSCOPE_ASKPASS";
constexpr char answerMark = '+';

Question questionFor(const QString& prompt) {
    if (prompt.contains("(yes/no"))
        return {.text = prompt.left(prompt.lastIndexOf("(yes/no")).trimmed() + '?',
                .kind = Question::Kind::YesOrNo};
    // The prompt names the key or the host, so a secret never goes to another host on the way.
    const bool lasting =
        (prompt.contains("password", Qt::CaseInsensitive) || prompt.contains("passphrase")) &&
        !prompt.contains("one-time", Qt::CaseInsensitive);
    return {prompt.endsWith(':') ? prompt.chopped(1) : prompt, lasting ? "ssh:" + prompt : QString()};
}

} // namespace

AskpassServer::AskpassServer(TaskScope& scope, Prompter& prompter, QObject* parent)
    : QObject(parent), m_scope(scope), m_prompter(prompter) {
    m_server.setSocketOptions(QLocalServer::UserAccessOption);
    connect(&m_server, &QLocalServer::newConnection, this, [this] {
        while (QLocalSocket* helper = m_server.nextPendingConnection()) {
            connect(helper, &QLocalSocket::disconnected, helper, &QObject::deleteLater);
            connect(helper, &QLocalSocket::readyRead, this, [this, helper] {
                if (helper->canReadLine() && !m_scope.stopping())
                    m_scope.spawn(respond(helper, QString::fromUtf8(Bytes::fromBase64(helper->readLine()))));
            });
        }
    });
}

Status AskpassServer::listen(const QString& folder) {
    if (m_server.isListening() || m_server.listen(folder + "/ask"))
        return Done{};
    return Error{ErrorKind::Ssh, tr("Cannot prepare for SSH in %1: %2.")
                                     .arg(QDir::toNativeSeparators(folder), m_server.errorString())};
}

QProcessEnvironment AskpassServer::environment() const {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* secret : passwordVariables)
        environment.remove(secret);
    environment.insert("SSH_ASKPASS", QCoreApplication::applicationFilePath());
    environment.insert("SSH_ASKPASS_REQUIRE", "force");
    environment.insert(socketVariable, m_server.fullServerName());
    return environment;
}

Task<> AskpassServer::respond(QPointer<QLocalSocket> helper, QString prompt) {
    Question question = questionFor(prompt.trimmed());
    question.again = m_answered.contains(prompt);
    m_answered.insert(prompt);

    std::optional<Bytes> answer;
    const Secrets known = m_prompter.secrets();
    if (!question.again && known.contains(question.secretId))
        answer = known.value(question.secretId);
    else if (!question.again && prompt.startsWith("Enter passphrase for key") &&
             known.contains(sshPassphraseSecret))
        answer = known.value(sshPassphraseSecret); // ssh puts the host's name before a server's own prompts
    else
        answer = co_await m_prompter.ask(question);
    if (!answer)
        emit declined();
    if (helper && answer)
        helper->write(answerMark + answer->toBase64() + '\n');
    if (helper)
        helper->disconnectFromServer();
}

std::optional<int> runAsAskpass(int argc, char** argv) {
    if (!qEnvironmentVariableIsSet(socketVariable) || argc != 2)
        return std::nullopt;
    const Bytes style = qgetenv("SSH_ASKPASS_PROMPT");
    if (style == "none") // only a notice, such as to touch a security key
        return 0;
    const Bytes prompt = programArguments(argc, argv).back() + (style == "confirm" ? " (yes/no)" : "");
    setUpStandardStreams();

    int ownArguments = 1;
    const QCoreApplication application(ownArguments, argv);
    QLocalSocket owner;
    owner.connectToServer(qEnvironmentVariable(socketVariable));
    if (!owner.waitForConnected())
        return 1;
    owner.write(prompt.toBase64() + '\n');
    while (!owner.canReadLine() && owner.waitForReadyRead(-1)) {
    }
    const Bytes line = owner.canReadLine() ? owner.readLine() : Bytes();
    if (!line.startsWith(answerMark))
        return 1;
    return std::puts(Bytes::fromBase64(line.mid(1)).constData()) < 0 ? 1 : 0;
}

} // namespace keyscope
