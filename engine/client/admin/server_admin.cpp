#include "engine/client/admin/server_admin.h"

#include "engine/base/units.h"

namespace keyscope {

ServerAdmin::ServerAdmin(Connection& connection, ChangeRecorder record)
    : QObject(&connection.scope()), m_connection(connection), m_record(std::move(record)) {}

QFuture<Result<ServerSample>> ServerAdmin::sample() {
    return m_connection.scope().request([this] { return takeSample(); });
}

QFuture<Result<NodeAnswers>> ServerAdmin::ask(const Pipeline& questions) {
    return m_connection.scope().request([this, questions] { return askNodes(questions, {}); });
}

QFuture<Result<Checkup>> ServerAdmin::checkUp() {
    return m_connection.scope().request([this] { return examine(); });
}

QFuture<Result<Configuration>> ServerAdmin::readConfiguration(const QList<Bytes>& names,
                                                              const QString& node) {
    return m_connection.scope().request([=, this] { return fetchConfiguration(names, node); });
}

QFuture<Status> ServerAdmin::configure(const Configuration& changes, const QString& node) {
    return m_connection.scope().request([=, this] { return applyConfiguration(changes, node); });
}

QFuture<Status> ServerAdmin::save(Save kind, const QString& node) {
    const char* name = kind == Save::Snapshot ? "BGSAVE" : "BGREWRITEAOF";
    return m_connection.scope().request(
        [=, this] { return change(Command(name), tr("Started %1").arg(name), node); });
}

QFuture<Result<qint64>> ServerAdmin::killClients(const QMap<QString, QList<ClientFields>>& clients) {
    return m_connection.scope().request([=, this] { return kill(clients); });
}

Task<Result<qint64>> ServerAdmin::kill(QMap<QString, QList<ClientFields>> clients) {
    qint64 killed = 0;
    Status status = Done{};
    for (auto node = clients.cbegin(); status && node != clients.cend(); ++node) {
        Pipeline commands;
        for (const ClientFields& client : *node) // with the address, because ids start over after a restart
            commands.emplace_back("CLIENT", "KILL", "ID", client.value("id"), "ADDR", client.value("addr"));
        const auto answers = co_await askNodes(std::move(commands), node.key());
        if (!answers) {
            status = answers.error();
            break;
        }
        for (const Reply& reply : *answers->front().replies) {
            killed += reply.isInteger() ? reply.integer : 0;
            if (reply.isError())
                keepFirstError(status, reply.toError());
        }
    }
    if (killed > 0)
        m_record(-1, tr("Closed %1 with CLIENT KILL").arg(formatAmount(killed, Noun::Connection)));
    if (!status)
        co_return status.error();
    co_return killed;
}

ReconnectingLink& ServerAdmin::linkTo(int node) {
    return m_links.try_emplace(node, m_connection, node, m_connection.timeouts().heartbeat).first->second;
}

Task<NodeSample> ServerAdmin::sampleNode(int node) {
    Pipeline questions;
    questions.emplace_back("INFO");
    questions.emplace_back("INFO", "commandstats");
    auto replies = co_await linkTo(node).send(0, std::move(questions));
    // Named only now, because connecting may have found another node in its place.
    NodeSample sample{.name = m_connection.shardName(node), .at = Clock::now()};
    if (!replies || replies->front().isError()) {
        sample.problem = replies ? replies->front().toError() : replies.error();
        co_return sample;
    }
    sample.text = replies->front().bytes;
    sample.fields = parseInfo(sample.text + '\n' + replies->back().bytes);
    const Instant start = Clock::now();
    std::ignore = co_await linkTo(node).call(0, Command("PING")); // a refusal takes as long
    sample.latency = since(start);
    co_return sample;
}

Task<Result<ServerSample>> ServerAdmin::takeSample() {
    const auto found = co_await m_connection.findNodes();
    if (!found)
        co_return found.error();
    std::vector<Task<NodeSample>> sampling;
    sampling.reserve(static_cast<size_t>(m_connection.nodeCount()));
    for (int node = 0, count = m_connection.nodeCount(); node < count; ++node)
        sampling.push_back(sampleNode(node));
    ServerSample sample{QDateTime::currentMSecsSinceEpoch()};
    for (auto& request : sampling) {
        auto node = co_await request;
        sample.nodes.push_back(std::move(node));
    }
    if (std::ranges::all_of(sample.nodes, [](const NodeSample& node) { return node.problem.has_value(); }))
        co_return Error(*sample.nodes.front().problem);
    co_return sample;
}

Task<Result<NodeAnswers>> ServerAdmin::askNodes(Pipeline questions, QString node) {
    const auto found = co_await m_connection.findNodes();
    if (!found)
        co_return found.error();
    std::vector<std::pair<QString, Task<Result<Replies>>>> asking;
    for (int index = 0; index < m_connection.nodeCount(); ++index) {
        if (node.isEmpty() || node == m_connection.shardName(index))
            asking.emplace_back(m_connection.shardName(index), linkTo(index).send(0, questions));
    }
    NodeAnswers answers;
    for (auto& request : asking) {
        auto replies = co_await request.second;
        answers.push_back({request.first, std::move(replies)});
    }
    if (answers.empty())
        co_return Error{ErrorKind::NotFound, tr("%1 is no longer a master of this cluster.").arg(node)};
    if (std::ranges::none_of(answers, [](const NodeAnswer& answer) { return bool(answer.replies); }))
        co_return answers.front().replies.error();
    co_return answers;
}

Task<Result<Checkup>> ServerAdmin::examine() {
    const auto before = co_await takeSample();
    if (!before)
        co_return before.error();
    co_await m_connection.scope().sleep(30ms);
    auto now = co_await takeSample();
    // A quiet server shows as such at once. For one that seems busy, so short a time could mislead.
    const auto seemsBusy = [](const Metrics& node) { return node[Metric::Cpu] > 0.2; };
    if (now && std::ranges::any_of(metricsBetween(*before, *now), seemsBusy)) {
        co_await m_connection.scope().sleep(170ms);
        now = co_await takeSample();
    }
    if (!now)
        co_return now.error();

    Checkup checkup{*before, *now};
    Pipeline questions;
    questions.emplace_back("SLOWLOG", "GET", slowLogEntries);
    questions.emplace_back("CONFIG", "GET", "lazyfree-lazy-*");
    const auto answers = co_await askNodes(std::move(questions), QString());
    for (const NodeAnswer& answer : answers ? *answers : NodeAnswers()) {
        if (!answer.replies)
            continue;
        std::ranges::move(readSlowLog(answer.name, answer.replies->front()),
                          std::back_inserter(checkup.slowLog));
        for (const char* setting : {"lazyfree-lazy-eviction", "lazyfree-lazy-expire",
                                    "lazyfree-lazy-server-del", "lazyfree-lazy-user-del"}) {
            if (answer.replies->back().field(setting).bytes == "no" &&
                !checkup.eagerFreeing.contains(setting))
                checkup.eagerFreeing << setting;
        }
    }
    co_return checkup;
}

Task<Result<Configuration>> ServerAdmin::fetchConfiguration(QList<Bytes> names, QString node) {
    Pipeline questions;
    for (const Bytes& name : std::as_const(names)) // servers before 7.0 take one at a time
        questions.emplace_back("CONFIG", "GET", name);
    const auto answers = co_await askNodes(std::move(questions), node);
    if (!answers || !answers->front().replies)
        co_return answers ? answers->front().replies.error() : answers.error();
    Configuration configuration;
    for (const Reply& reply : *answers->front().replies) {
        if (reply.isError())
            co_return reply.toError();
        if (reply.items.size() == 2)
            configuration.insert(reply.at(0).bytes, reply.at(1).bytes);
    }
    co_return configuration;
}

Task<Status> ServerAdmin::change(Command command, QString description, QString node) {
    const auto answers = co_await askNodes(Pipeline(1, command), node);
    if (!answers)
        co_return answers.error();
    Status outcome = Done{};
    for (const NodeAnswer& answer : *answers) {
        const QString place = answer.name.isEmpty() ? QString() : " (" + answer.name + ')';
        if (answer.replies && !answer.replies->front().isError()) {
            m_record(-1, description + place);
            continue;
        }
        Error refusal = answer.replies ? answer.replies->front().toError() : answer.replies.error();
        refusal.message += place;
        keepFirstError(outcome, refusal);
    }
    co_return outcome;
}

Task<Status> ServerAdmin::applyConfiguration(Configuration changes, QString node) {
    const auto before = co_await fetchConfiguration(changes.keys(), node);
    // Never a moment in which half of the change evicts what the whole would not: a limit that is raised
    // goes before the policy, and one that is lowered after all else.
    QList<Bytes> names = changes.keys();
    const auto limitOf = [](const Bytes& value) { return value.toULongLong() - 1; }; // 0 is no limit
    if (names.removeOne("maxmemory")) {
        const bool raised = before && limitOf(changes["maxmemory"]) > limitOf(before->value("maxmemory"));
        names.insert(raised ? 0 : names.size(), "maxmemory");
    }
    for (const Bytes& name : std::as_const(names)) {
        const QString description =
            tr("Changed %1 from “%2” to “%3”")
                .arg(QString::fromLatin1(name), before ? escapeBytes(view(before->value(name))) : "?",
                     escapeBytes(view(changes[name])));
        const Command command("CONFIG", "SET", name, changes[name]);
        auto status = co_await change(command, description, node);
        if (!status)
            co_return status;
    }
    co_return Done{};
}

} // namespace keyscope
