// The part of Batches that runs Lua.

#include "engine/features/console/batch.h"

#include <QCryptographicHash>

namespace keyscope {
namespace {

Command scriptCommand(const char* name, const Bytes& script, const ScriptRequest& request) {
    Command command(name, script, request.keys.size());
    for (const auto* words : {&request.keys, &request.arguments}) {
        for (const Bytes& word : *words)
            command.add(word);
    }
    return command;
}

/// Hanging up does not stop a script. Ends when `running` has closed.
Task<Status> killOnCancel(JobPtr job, LinkPtr running, LinkPtr killer, TaskScope* scope) {
    while (running->isOpen() && !scope->stopping()) {
        if (job->cancelled()) {
            // It is answered once the script has run for the server's busy-reply-threshold.
            const auto killed = co_await killer->send(Pipeline(1, Command("SCRIPT", "KILL")));
            if (!killed || (killed->front().isError() && !killed->front().hasCode("NOTBUSY"))) {
                const Error cause = killed ? killed->front().toError() : killed.error();
                running->close(
                    {cause.kind, Text::tr("The script could not be stopped and may still be running. %1")
                                     .arg(cause.message)});
            }
        }
        co_await scope->sleep(10ms);
    }
    co_return Done{};
}

} // namespace

Running<ScriptReport> Batches::runScript(ScriptRequest request) {
    return startJob<ScriptReport>(
        m_connection.scope(),
        [this, request = std::move(request)](const JobPtr& job) { return evaluate(job, request); });
}

Task<Result<ScriptReport>> Batches::evaluate(JobPtr job, ScriptRequest request) {
    if (request.source.trimmed().isEmpty())
        co_return Error{ErrorKind::InvalidInput, tr("There is no script to run.")};
    const int node = request.keys.empty() ? 0 : Connection::byKey;
    const auto link = co_await m_connection.openLink(request.database, node);
    if (!link)
        co_return link.error();
    // Now, because a busy server lets nobody log in.
    const int runsOn = request.keys.empty() ? 0 : m_connection.nodeOf(view(request.keys.front()));
    const auto killer = co_await m_connection.openLink(0, runsOn);
    if (!killer)
        co_return killer.error();
    (*link)->setReplyLimit(std::nullopt);
    auto killing = killOnCancel(job, *link, *killer, &m_connection.scope());

    const bool readOnly = m_connection.guard().readOnly();
    ScriptReport report{.sha1 = QCryptographicHash::hash(request.source, QCryptographicHash::Sha1).toHex(),
                        .cached = true};
    const Instant start = Clock::now();
    const Command bySha = scriptCommand(readOnly ? "EVALSHA_RO" : "EVALSHA", report.sha1, request);
    auto replies = co_await (*link)->send(Pipeline(1, bySha));
    // Not on any error that merely sounds like a refusal: a script that has run must not run twice.
    if (replies &&
        (replies->front().bytes.startsWith("NOSCRIPT No matching script") ||
         (replies->front().refusesCommand() && replies->front().bytes.toLower().contains("evalsha")))) {
        report.cached = false;
        const Command bySource = scriptCommand(readOnly ? "EVAL_RO" : "EVAL", request.source, request);
        replies = co_await (*link)->send(Pipeline(1, bySource));
    }
    report.elapsed = since(start);
    (*link)->close();
    (*killer)->close();
    std::ignore = co_await killing;

    if (replies && replies->front().refusesCommand())
        co_return replies->front().toError();
    if (!readOnly && (replies || replies.error().outcomeUnknown))
        m_record(request.database, tr("Lua script %1").arg(QString::fromLatin1(report.sha1)));
    if (!replies)
        co_return replies.error();
    report.reply = layOutReply(bySha, replies->front(), unfoldedLimits).text;
    report.isError = replies->front().isError();
    co_return report;
}

} // namespace keyscope
