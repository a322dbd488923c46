#include "engine/features/console/console.h"

#include "engine/base/units.h"
#include "engine/features/console/command_line.h"
#include "engine/formats/resp/command_traits.h"
#include "engine/keyspace/key_selection.h"

namespace keyscope {
namespace {

QString describeForLog(const Command& command) {
    const Bytes* key = routingKey(command);
    return Text::tr("Console: %1").arg(abbreviate(view(command.words().front().toUpper()), 40)) +
           (key && !isNamed(command, "MIGRATE") ? ' ' + abbreviate(view(*key)) : QString());
}

} // namespace

std::unique_ptr<QTimer> closeOnCancel(const JobPtr& job, Link* link) {
    auto timer = std::make_unique<QTimer>();
    // Queued to the link: closing it resumes the owner of this timer, who deletes that.
    QObject::connect(
        timer.get(), &QTimer::timeout, link,
        [job, link] {
            if (job->cancelled())
                link->close();
        },
        Qt::QueuedConnection);
    timer->start(25ms);
    return timer;
}

Console::Console(Connection& connection, int database, ChangeRecorder record)
    : QObject(&connection.scope()), m_connection(connection), m_commandCheck(connection),
      m_record(std::move(record)), m_state{database} {}

Running<ConsoleAnswer> Console::run(const QString& line, Consent consent) {
    return startJob<ConsoleAnswer>(m_connection.scope(),
                                   [=, this](const JobPtr& job) { return runAlone(job, line, consent); });
}

void Console::switchDatabase(int database) {
    m_connection.scope().post([this, database] { changePlace({database, m_state.node}); });
}

void Console::switchNode(int node) {
    m_connection.scope().post([this, node] { changePlace({m_state.database, node}); });
}

void Console::changePlace(ConsoleState place) {
    if (!m_busy && !m_state.inTransaction && !m_state.watching && place != m_state) {
        m_link.reset();
        m_state = place;
    }
    emit stateChanged(m_state);
}

void Console::setState(ConsoleState state) {
    if (std::exchange(m_state, state) != state)
        emit stateChanged(state);
}

Task<Result<ConsoleAnswer>> Console::runAlone(JobPtr job, QString line, Consent consent) {
    if (std::exchange(m_busy, true))
        co_return Error{ErrorKind::InvalidInput, tr("Another command is still running.")};
    auto answer = co_await runLine(job, line, consent);
    m_busy = false;
    co_return answer;
}

Task<Result<ConsoleAnswer>> Console::runLine(JobPtr job, QString line, Consent consent) {
    const auto words = splitCommandLine(line);
    if (!words || words->empty())
        co_return words ? Result<ConsoleAnswer>(ConsoleAnswer()) : words.error();
    if (std::exchange(m_lostTransaction, false))
        co_return Error{ErrorKind::Disconnected,
                        tr("Not sent: the transaction or WATCH before it was lost with its "
                           "connection. Begin again.")};

    Result<Command> command = Command(*words);
    const bool resets = isNamed(*command, "QUIT") || isNamed(*command, "RESET");
    if (resets) {
        m_link.reset();
        m_login.reset();
        setState({isNamed(*command, "RESET") ? 0 : m_state.database, m_state.node});
        co_return ConsoleAnswer{.reply = {isNamed(*command, "RESET") ? "RESET" : "OK"}};
    }
    if (consent == Consent::Gently && isNamed(*command, "SHUTDOWN"))
        command = Command("BGSAVE");
    command = co_await m_commandCheck.admit(*command);
    if (!command)
        co_return command.error();
    if (consent == Consent::NotAsked) {
        const Pipeline alone(1, *command);
        auto caution = co_await m_commandCheck.findCaution(m_state.database, &alone);
        if (caution)
            co_return ConsoleAnswer{.caution = std::move(caution)};
    }

    const Instant start = Clock::now();
    auto running = consent == Consent::Gently && isNamed(*command, "KEYS")
                       ? scanGently(job, command->words().back())
                   : startsStream(*command) ? stream(job, *command)
                                            : execute(job, *command);
    auto reply = co_await running;
    if (!reply)
        co_return reply.error();
    if (reply->isError() && mayHoldSecret(line) && reply->toError().kind != ErrorKind::Login)
        reply->bytes = reply->bytes.left(reply->bytes.indexOf('\'')); // servers quote their arguments back
    ConsoleAnswer answer{.reply = layOutReply(*command, *reply, foldedLimits, m_style),
                         .isError = reply->isError(),
                         .elapsed = since(start)};
    if (answer.reply.folded)
        answer.unfolded = layOutReply(*command, *reply, unfoldedLimits, m_style).text;
    co_return answer;
}

Task<Result<LinkPtr>> Console::openOwnLink(int node) {
    auto link = co_await m_connection.openLink(m_state.database, node);
    if (link && m_login) {
        const auto loggedIn = co_await (*link)->call(*m_login);
        if (!loggedIn)
            co_return Error{loggedIn.error().kind,
                            tr("Cannot log in again as with the last AUTH; RESET forgets that. %1")
                                .arg(loggedIn.error().message)};
    }
    if (link)
        (*link)->setReplyLimit(std::nullopt);
    co_return link;
}

Task<Result<Reply>> Console::execute(JobPtr job, Command command) {
    if (isNamed(command, "AUTH") && m_connection.isSharded() && m_state.node == Connection::byKey)
        co_return Error{ErrorKind::InvalidInput, tr("AUTH holds for one node. Choose one first.")};
    // Whatever becomes of a SELECT short of a refusal, what follows it is not meant for the old database.
    const int before = m_state.database;
    const auto wanted = m_state.inTransaction ? std::nullopt : selectedDatabase(command);
    if (selectedDatabase(command).value_or(0) != 0 && !m_connection.hasDatabases() &&
        !m_connection.isSharded())
        co_return noDatabasesError(*selectedDatabase(command));
    ConsoleState state = m_state;
    state.database = wanted.value_or(before);
    setState(state);

    if (!m_link || !m_link->isOpen()) {
        const auto opened = co_await openOwnLink(m_state.node);
        if (!opened && !isOutOfReach(opened.error()))
            setState({before, m_state.node});
        if (!opened)
            co_return opened.error();
        m_link = *opened;
        connect(m_link.get(), &Link::closed, this, &Console::noteLoss);
    }
    if (job->cancelled())
        co_return cancelledError();
    const LinkPtr link = m_link;
    const auto canceller = closeOnCancel(job, link.get());
    auto replies = co_await link->send(Pipeline(1, command));

    const bool ran = replies ? !replies->front().isError() : replies.error().outcomeUnknown;
    if (ran && !changesNothing(command) && !endsTransaction(command) && !m_state.inTransaction)
        m_record(m_state.database, describeForLog(command));
    if (!replies && ran && replies.error().kind == ErrorKind::Cancelled)
        co_return Error{ErrorKind::Cancelled,
                        tr("Stopped by closing the connection. If the server had already "
                           "carried it out, that stands.")};
    if (!replies)
        co_return replies.error();
    if (wanted && !ran)
        setState({before, m_state.node, false, m_state.watching});
    follow(command, replies->front());
    co_return std::move(replies->front());
}

void Console::follow(const Command& command, const Reply& reply) {
    ConsoleState state = m_state;
    const auto apply = [&](const Command& done) {
        state.database = selectedDatabase(done).value_or(state.database);
        state.watching = isNamed(done, "WATCH") || (state.watching && !isNamed(done, "UNWATCH"));
        if (logsIn(done))
            m_login = done;
    };
    if (state.inTransaction && endsTransaction(command) && (!reply.isError() || isNamed(command, "EXEC"))) {
        for (size_t i = 0; i < reply.items.size() && i < m_queued.size(); ++i) {
            if (reply.items[i].isError())
                continue;
            apply(m_queued[i]);
            if (!changesNothing(m_queued[i]))
                m_record(state.database, describeForLog(m_queued[i]));
        }
        state.inTransaction = state.watching = false;
    } else if (state.inTransaction && reply.bytes == "QUEUED") {
        m_queued.push_back(command);
    } else if (!reply.isError()) {
        apply(command);
        state.inTransaction |= isNamed(command, "MULTI");
    }
    if (!state.inTransaction)
        m_queued.clear();
    setState(state);
}

void Console::noteLoss(const Error& reason) {
    const bool guarded = m_state.inTransaction || m_state.watching;
    m_lostTransaction = guarded && reason.kind != ErrorKind::Cancelled;
    m_queued.clear();
    if (guarded && reason.kind != ErrorKind::Cancelled)
        emit printed(tr("The transaction or WATCH is gone. %1").arg(reason.message));
    setState({m_state.database, m_state.node});
}

Task<Result<Reply>> Console::scanGently(JobPtr job, Bytes pattern) {
    Reply names{.type = Reply::Type::Array};
    const SelectionSink collect = [&names](ByteView name, const KeyFacts&) {
        names.items.push_back({.type = Reply::Type::Bulk, .bytes = toBytes(name)});
    };
    const JobLink::Setup setup{&m_connection, m_state.database, job};
    const KeySelection selection{.patterns = {pattern}};
    const auto scanned = co_await selectKeys(setup, selection, std::nullopt, collect);
    if (!scanned)
        co_return scanned.error();
    co_return names;
}

Task<Result<Reply>> Console::stream(JobPtr job, Command command) {
    if (m_state.inTransaction)
        co_return Error{ErrorKind::InvalidInput, tr("That cannot be part of a transaction.")};
    const Bytes* shardChannel = routingKey(command);
    const int node = m_state.node != Connection::byKey ? m_state.node
                     : shardChannel                    ? m_connection.nodeOf(view(*shardChannel))
                                                       : 0;
    const auto link = co_await openOwnLink(node);
    if (!link)
        co_return link.error();

    // What comes faster than anybody can read is counted instead.
    constexpr qsizetype mostPerTick = 100;
    QStringList waiting;
    qint64 dropped = 0;
    const QObject listener;
    const auto collect = [&](const Replies& messages) {
        for (const Reply& message : messages) {
            if (waiting.size() < mostPerTick)
                waiting << layOutReply(command, message, foldedLimits, m_style).text;
            else
                ++dropped;
        }
    };
    connect(link->get(), &Link::published, &listener, collect);
    Error ending = cancelledError();
    connect(link->get(), &Link::closed, &listener, [&ending](const Error& reason) { ending = reason; });
    (*link)->listen();
    const auto canceller = closeOnCancel(job, link->get());
    auto first = co_await (*link)->send(Pipeline(1, command));
    if (!first)
        co_return first.error();
    if (first->front().isError())
        co_return std::move(first->front());

    waiting.prepend(layOutReply(command, first->front(), foldedLimits, m_style).text);
    do {
        if (dropped > 0)
            waiting << tr("… messages not shown: %1").arg(formatCount(std::exchange(dropped, 0)));
        if (!waiting.isEmpty())
            emit printed(std::exchange(waiting, {}).join('\n'));
        co_await m_connection.scope().sleep(100ms);
    } while ((*link)->isOpen() || !waiting.isEmpty());
    co_return Error(ending);
}

QFuture<Result<QStringList>> Console::commandNames() {
    return m_connection.scope().request([this] { return fetchCommandNames(); });
}

Task<Result<QStringList>> Console::fetchCommandNames() {
    ReconnectingLink link(m_connection);
    const auto listed = co_await link.call(0, Command("COMMAND", "LIST"));
    QStringList names;
    for (size_t i = 0; listed && i < listed->items.size(); ++i)
        names << abbreviate(view(listed->items[i].bytes.toUpper().replace('|', ' ')), 60);
    co_return names;
}

} // namespace keyscope
