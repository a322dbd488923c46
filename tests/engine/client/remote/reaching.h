#pragma once

#include "engine/client/connection/diagnosis.h"
#include "tests/support/backend.h"

namespace keyscope::test {

/// One try at an address, by a user who gives these answers in turn and then declines.
struct Attempt {
    explicit Attempt(const Address& address, QList<Bytes> answers = {}, Timeouts timeouts = {})
        : source(address, home.path(), timeouts) {
        QObject::connect(&source.prompter(), &Prompter::asked, &user,
                         [this, answers = std::move(answers)](const Question& question) {
                             const qsizetype turn = questions.size();
                             questions << question.text;
                             question.reply(turn < answers.size() ? std::optional(answers[turn])
                                                                  : std::nullopt);
                         });
        info = await(source.serverInfo());
    }

    /// The step that failed with its explanation, or "connected".
    QString verdict() const {
        for (const ConnectionStep& step : diagnose(source.address(), info)) {
            if (step.outcome == ConnectionStep::Outcome::Failed)
                return step.title() + ": " + step.detail;
        }
        return "connected";
    }

    QTemporaryDir home;
    Source source;
    QObject user;
    QStringList questions;
    Result<ServerInfo> info = cancelledError();
};

/// Lists, deletes and restores some keys of every type.
inline void exercise(const Backend& backend) {
    backend.client().addEveryType("app:", 30);
    backend.client().addStrings("app:s", 200);
    const Snapshot before = backend.client().snapshot();
    const Report deleted = backend.deleteAll();
    QCOMPARE(counts(deleted), QString("%1 done, 0 skipped, 0 failed").arg(before.size()));
    QCOMPARE(backend.client().size(), 0);
    QCOMPARE(counts(backend.undo(deleted.trashId)), counts(deleted));
    QCOMPARE(backend.client().snapshot(), before);
}

} // namespace keyscope::test
