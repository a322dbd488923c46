#include "engine/features/console/batch.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"
#include "engine/features/console/command_line.h"
#include "engine/formats/resp/command_traits.h"
#include "engine/formats/text/text_lines.h"

#include <QStringTokenizer>

#include <algorithm>

namespace keyscope {
namespace {

using Mode = BatchRequest::Mode;
using RowOutcome = BatchRow::Outcome;

/// A command and a row for each line that has one.
struct Batch {
    Pipeline commands;
    std::vector<BatchRow> rows;
};

/// If one of these fails, the commands after it would run in another database, as another user, or unguarded.
bool setsTheScene(const Command& command) {
    return isNamed(command, "SELECT") || logsIn(command) || isNamed(command, "MULTI") ||
           isNamed(command, "WATCH");
}

Result<Batch> readBatch(const BatchRequest& request) {
    if (request.text.size() > BatchRequest::longestText)
        return Error{ErrorKind::InvalidInput, Text::tr("A batch can have 64 million characters at most.")};
    constexpr qsizetype longestShown = 200;
    Batch batch;
    qsizetype number = 0;
    for (const QStringView text : qTokenize(request.text, u'\n')) {
        ++number;
        const QString line = text.trimmed().toString();
        if (line.isEmpty() || line.startsWith('#'))
            continue;
        auto words = splitCommandLine(line);
        if (!words)
            return onLine(number, words.error());
        const Command& command = batch.commands.emplace_back(std::move(*words));
        if (startsStream(command) || isNamed(command, "RESET") || isNamed(command, "QUIT"))
            return onLine(number, {ErrorKind::InvalidInput, Text::tr("That command is for the console.")});
        if (request.mode == Mode::Transaction && (setsTheScene(command) || endsTransaction(command)))
            return onLine(number,
                          {ErrorKind::InvalidInput, Text::tr("Keyscope adds WATCH, MULTI and EXEC itself, "
                                                             "and a transaction cannot switch databases.")});
        batch.rows.push_back({number, withoutSecrets(line.left(longestShown))});
    }
    if (batch.rows.empty())
        return Error{ErrorKind::InvalidInput, Text::tr("There is no command to run.")};
    return batch;
}

void noteReply(BatchRow& row, const Reply& reply, Micros elapsed) {
    row.outcome = reply.isError() ? RowOutcome::Failed : RowOutcome::Replied;
    row.reply = summariseReply(reply);
    row.elapsed = elapsed;
}

Task<Status> runInTurn(const JobLink* link, Batch* batch, bool pipelined) {
    Pacer pacer = link->makePacer();
    for (size_t first = 0, end = 0; first < batch->commands.size(); first = end) {
        const auto rest = std::span(batch->commands).subspan(first);
        const auto most =
            rest.first(pipelined ? std::min(rest.size(), static_cast<size_t>(pacer.batchSize())) : 1);
        const auto taken = most.first(
            std::min<size_t>(most.size(), std::ranges::find_if(most, setsTheScene) - most.begin() + 1));
        end = first + taken.size();

        const bool proceed = co_await link->pause(&pacer);
        if (!proceed)
            co_return cancelledError();
        const Instant start = Clock::now();
        const auto replies = co_await link->link().send(Pipeline(taken.begin(), taken.end()));
        for (size_t i = first; i < end; ++i) {
            if (replies)
                noteReply(batch->rows[i], (*replies)[i - first], since(start) / std::ssize(taken));
            else if (replies.error().outcomeUnknown)
                batch->rows[i].outcome = RowOutcome::Unknown;
        }
        if (!replies)
            co_return replies.error();
        if (replies->back().isError() && setsTheScene(taken.back()))
            co_return onLine(batch->rows[end - 1].line, replies->back().toError());
        if (pipelined)
            link->record(pacer, std::ssize(taken), start);
        link->job().advance(std::ssize(taken));
    }
    co_return Done{};
}

/// False if a watched key has changed, so that nothing has run.
Task<Result<bool>> tryTransaction(Link* link, Batch* batch, std::vector<Bytes> watchedKeys) {
    const Instant start = Clock::now();
    Pipeline opening;
    if (!watchedKeys.empty()) {
        watchedKeys.insert(watchedKeys.begin(), "WATCH");
        opening.emplace_back(std::move(watchedKeys));
    }
    opening.emplace_back("MULTI");
    auto replies = co_await link->send(std::move(opening));
    if (const Reply* refusal = replies ? firstError(*replies) : nullptr)
        co_return refusal->toError();

    for (size_t first = 0; replies && first < batch->commands.size(); first += Pacer::maxCommands) {
        const auto rest = std::span(batch->commands).subspan(first);
        const auto taken = rest.first(std::min<size_t>(rest.size(), Pacer::maxCommands));
        replies = co_await link->send(Pipeline(taken.begin(), taken.end()));
        for (size_t i = 0; replies && i < taken.size(); ++i) {
            if ((*replies)[i].isError())
                noteReply(batch->rows[first + i], (*replies)[i], {});
        }
    }
    if (!replies)
        co_return replies.error();

    const auto outcome = co_await link->call(Command("EXEC"));
    for (size_t i = 0; i < batch->rows.size(); ++i) {
        if (outcome && outcome->isArray())
            noteReply(batch->rows[i], outcome->at(i), since(start) / std::ssize(batch->rows));
        else if (!outcome && outcome.error().outcomeUnknown)
            batch->rows[i].outcome = RowOutcome::Unknown;
    }
    if (!outcome)
        co_return outcome.error();
    co_return outcome->isArray();
}

Task<Status> runAsTransaction(Link* link, Batch* batch, const BatchRequest* request, int* attempts) {
    for (*attempts = 1;; ++*attempts) {
        const auto ran = co_await tryTransaction(link, batch, request->watchedKeys);
        if (!ran || *ran)
            co_return ran ? Status(Done{}) : ran.error();
        if (*attempts > request->retries)
            co_return Error{ErrorKind::Server,
                            Text::tr("Nothing was run: a watched key changed during each attempt.")};
    }
}

} // namespace

Batches::Batches(Connection& connection, ChangeRecorder record)
    : QObject(&connection.scope()), m_connection(connection), m_commandCheck(connection),
      m_record(std::move(record)) {}

Running<BatchReport> Batches::run(BatchRequest request) {
    return startJob<BatchReport>(
        m_connection.scope(),
        [this, request = std::move(request)](const JobPtr& job) { return runBatch(job, request); });
}

Task<Result<BatchReport>> Batches::runBatch(JobPtr job, BatchRequest request) {
    const auto read = [&request] { return readBatch(request); };
    auto batch = co_await offThread(this, read);
    if (!batch)
        co_return batch.error();
    for (size_t i = 0; i < batch->commands.size(); ++i) {
        auto admitted = co_await m_commandCheck.admit(std::move(batch->commands[i]));
        if (!admitted)
            co_return onLine(batch->rows[i].line, admitted.error());
        batch->commands[i] = std::move(*admitted);
        if ((i + 1) % Pacer::maxCommands == 0)
            co_await m_connection.scope().sleep();
    }
    BatchReport report;
    if (!request.confirmed)
        report.caution = co_await m_commandCheck.findCaution(request.database, &batch->commands);
    if (report.caution)
        co_return report;

    const auto unlocked = m_connection.guard().holdOpen();
    const JobLink::Setup setup{&m_connection, request.database, job, request.pace};
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    link->link().setReplyLimit(std::nullopt);
    const auto canceller = closeOnCancel(job, &link->link());
    job->beginPhase(tr("Running"), std::ssize(batch->rows));
    const Instant start = Clock::now();
    auto running = request.mode == Mode::Transaction
                       ? runAsTransaction(&link->link(), &*batch, &request, &report.attempts)
                       : runInTurn(&*link, &*batch, request.mode == Mode::Pipeline);
    const auto ending = co_await running;
    report.elapsed = since(start);
    if (!ending)
        report.stoppedBy = ending.error();

    qint64 writes = 0;
    for (size_t i = 0; i < batch->rows.size(); ++i) {
        const RowOutcome outcome = batch->rows[i].outcome;
        report.replied += outcome == RowOutcome::Replied ? 1 : 0;
        report.failed += outcome == RowOutcome::Failed ? 1 : 0;
        writes += (outcome == RowOutcome::Replied || outcome == RowOutcome::Unknown) &&
                          !changesNothing(batch->commands[i])
                      ? 1
                      : 0;
    }
    if (writes > 0)
        m_record(request.database, tr("Batch, with writes: %1").arg(formatCount(writes)));
    report.rows = std::make_shared<std::vector<BatchRow>>(std::move(batch->rows));
    co_return report;
}

} // namespace keyscope
