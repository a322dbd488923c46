#pragma once

#include "engine/features/console/batch.h"
#include "tests/support/backend.h"

namespace keyscope::test {

/// Types into a source's console.
class Typist : public QObject {
public:
    explicit Typist(Source& source) : console(source.console()) {
        connect(&console, &Console::stateChanged, this,
                [this](const ConsoleState& latest) { state = latest; });
        connect(&console, &Console::printed, this, [this](const QString& text) { printed += text + '\n'; });
    }

    /// The reply, "caution: …" or "refused: …".
    QString operator()(const QString& line, Console::Consent consent = Console::Consent::NotAsked) const {
        const auto answer = await(console.run(line, consent));
        QCoreApplication::processEvents();
        return !answer           ? "refused: " + answer.error().message
               : answer->caution ? "caution: " + answer->caution->message
                                 : answer->reply.text;
    }

    Console& console;
    ConsoleState state;
    QString printed;
};

inline BatchReport runBatch(const Backend& backend, const BatchRequest& request) {
    return must(await(backend.source().batches().run(request)));
}

inline QStringList repliesOf(const BatchReport& report) {
    QStringList replies;
    for (const BatchRow& row : *report.rows)
        replies << (row.outcome == BatchRow::Outcome::NotRun    ? "not run"
                    : row.outcome == BatchRow::Outcome::Unknown ? "unknown"
                                                                : row.reply);
    return replies;
}

} // namespace keyscope::test
