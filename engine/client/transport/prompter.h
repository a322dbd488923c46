#pragma once

#include "engine/base/bytes.h"
#include "engine/base/task_scope.h"

#include <QMap>
#include <QSet>

#include <atomic>
#include <map>
#include <mutex>

namespace keyscope {

/// By what each is for: one of the ids below, or the question that it answers.
using Secrets = QMap<QString, Bytes>;
constexpr const char* passwordSecret = "password";
constexpr const char* sentinelSecret = "sentinel";
constexpr const char* proxySecret = "proxy";
// These come with imported connections. A key is its content, and stands in for a file.
constexpr const char* tlsKeySecret = "tls-key";
constexpr const char* sshKeySecret = "ssh-key";
constexpr const char* sshPassphraseSecret = "ssh-passphrase";

/// Whether the connect dialog has a field of its own for this secret.
inline bool isPasswordSecret(const QString& id) {
    return id == passwordSecret || id == sentinelSecret || id == proxySecret;
}

struct Question {
    enum class Kind { Secret, YesOrNo };

    QString text;
    /// The answer is kept under this id. Empty for one that is good only once.
    QString secretId;
    Kind kind = Kind::Secret;
    /// The last answer was wrong.
    bool again = false;
    /// Set by the prompter. Any thread may call it, even when the source is gone. No answer declines.
    std::function<void(const std::optional<Bytes>&)> reply;
};

/// Holds a source's secrets in memory, and asks the user for those that turn out to be missing.
class Prompter : public QObject {
    Q_OBJECT
public:
    Prompter(TaskScope& scope, Secrets known);

    // Any thread.
    Secrets secrets() const;

    /// Off while a form with its own fields for the server's passwords is open.
    void setAsksForPasswords(bool asks) { m_asksForPasswords = asks; }

    // Engine thread.
    /// Nothing if nobody listens to asked(), or if the question has been declined in this round.
    Task<std::optional<Bytes>> ask(Question question);
    /// What was declined or refused is not tried again in the background, but only in a new round.
    int round() const { return m_round; }
    void startNewRound();

signals:
    void asked(const keyscope::Question& question);

private:
    void settle(const Question& question, const std::optional<Bytes>& answer);

    TaskScope& m_scope;
    mutable std::mutex m_mutex; // for the secrets
    Secrets m_secrets;
    std::atomic<bool> m_asksForPasswords = true;
    std::map<QString, std::vector<Completion<std::optional<Bytes>>>> m_waiting; // by the question's text
    QSet<QString> m_declined;
    int m_round = 0;
};

} // namespace keyscope
