#include "engine/client/transport/prompter.h"

#include "engine/base/when_done.h"

#include <QMetaMethod>

namespace keyscope {
namespace {

void give(QPromise<std::optional<Bytes>>& promise, const std::optional<Bytes>& answer) {
    if (promise.future().isFinished())
        return;
    promise.addResult(answer);
    promise.finish();
}

} // namespace

Prompter::Prompter(TaskScope& scope, Secrets known)
    : QObject(&scope), m_scope(scope), m_secrets(std::move(known)) {
    connect(&scope, &TaskScope::stopRequested, this, [this] {
        while (!m_waiting.empty())
            settle({m_waiting.begin()->first}, std::nullopt);
    });
}

Secrets Prompter::secrets() const {
    const std::scoped_lock lock(m_mutex);
    return m_secrets;
}

Task<std::optional<Bytes>> Prompter::ask(Question question) {
    const bool forPassword = isPasswordSecret(question.secretId);
    if (m_scope.stopping() || m_declined.contains(question.text) || (forPassword && !m_asksForPasswords) ||
        !isSignalConnected(QMetaMethod::fromSignal(&Prompter::asked)))
        co_return std::nullopt;

    auto& waiting = m_waiting[question.text];
    const auto answered = waiting.emplace_back();
    if (waiting.size() == 1) {
        const auto promise = std::make_shared<QPromise<std::optional<Bytes>>>();
        promise->start();
        whenDone(promise->future(), this,
                 [this, question](const std::optional<Bytes>& answer) { settle(question, answer); });
        // If nobody replies, the last copy of the question declines as it goes.
        const std::shared_ptr<void> lastCopy(nullptr, [promise](void*) { give(*promise, std::nullopt); });
        question.reply = [promise, lastCopy](const std::optional<Bytes>& answer) { give(*promise, answer); };
        emit asked(std::exchange(question, {}));
    }
    auto given = co_await answered;
    co_return given;
}

void Prompter::startNewRound() {
    ++m_round;
    m_declined.clear();
}

void Prompter::settle(const Question& question, const std::optional<Bytes>& answer) {
    if (!answer) {
        m_declined.insert(question.text);
    } else if (!question.secretId.isEmpty()) {
        const std::scoped_lock lock(m_mutex);
        m_secrets.insert(question.secretId, *answer);
    }
    if (const auto waiting = m_waiting.extract(question.text)) {
        for (const auto& answered : waiting.mapped())
            answered.complete(answer);
    }
}

} // namespace keyscope
