#include "engine/client/remote/router.h"

#include "engine/formats/resp/command_traits.h"

#include <algorithm>

namespace keyscope {
namespace {

bool steersConversation(const Command& command) {
    return isOneOf(command, {"WATCH", "UNWATCH", "MULTI", "SELECT", "CLIENT"});
}

} // namespace

Router::Router(Cluster& cluster)
    : m_cluster(cluster), m_replyLimit(cluster.dialer().connection().timeouts().reply) {}

void Router::close() {
    m_closed = true;
    for (const auto& [node, link] : std::exchange(m_links, {}))
        link->close();
}

void Router::setReplyLimit(std::optional<Millis> limit) {
    m_replyLimit = limit;
    for (const auto& [node, link] : m_links)
        link->setReplyLimit(limit);
}

Task<Result<Replies>> Router::route(Pipeline pipeline) {
    Replies replies(pipeline.size());
    for (size_t first = 0, end = 0; first < pipeline.size(); first = end) {
        const auto rest = std::span<const Command>(pipeline).subspan(first);
        if (m_transaction) {
            const auto last = std::ranges::find_if(rest, endsTransaction);
            end = std::min(pipeline.size(), first + (last - rest.begin()) + 1);
            auto answers = co_await enqueue(rest.first(end - first));
            if (!answers)
                co_return answers.error();
            std::ranges::move(*answers, &replies[first]);
            continue;
        }

        // A WATCH or a SELECT goes alone, or the commands behind it could overtake it on another node.
        end = first + std::max<size_t>(1, std::ranges::find_if(rest, steersConversation) - rest.begin());
        std::vector<RoutedCommand> batch;
        for (size_t i = first; i < end; ++i)
            batch.push_back({&pipeline[i], &replies[i]});
        Status status = Done{};
        if (isNamed(rest.front(), "WATCH")) {
            status = co_await watch(batch.data());
        } else if (isNamed(rest.front(), "UNWATCH")) {
            co_await unwatch();
            replies[first] = Reply::status("OK");
        } else if (isNamed(rest.front(), "MULTI")) {
            auto begun = co_await begin();
            if (!begun)
                co_return begun.error();
            replies[first] = std::move(*begun);
        } else {
            status = co_await scatter(batch);
            if (status && batch.size() == 1)
                checkCursor(batch.front());
            if (status)
                co_await followSetting(&pipeline[first], &replies[first]);
        }
        if (!status)
            co_return status.error();
    }
    co_return replies;
}

Endpoint Router::nodeFor(std::span<const Command> commands) const {
    const std::vector<Endpoint>& masters = m_cluster.masters();
    for (const Command& command : commands) {
        if (const Bytes* key = routingKey(command))
            return masters[m_cluster.ownerOf(keySlot(view(*key)))];
    }
    const auto reachable =
        std::ranges::find_if(masters, [this](const Endpoint& node) { return !m_lost.contains(node.text()); });
    return reachable == masters.end() ? masters.front() : *reachable;
}

Task<Result<LinkPtr>> Router::linkTo(Endpoint node) {
    const QString name = node.text();
    if (const auto known = m_links.find(name); known != m_links.end() && known->second->isOpen())
        co_return LinkPtr(known->second);
    if (m_closed)
        co_return cancelledError();
    // A node that is down must not hold up each request for the other nodes.
    if (const auto lost = m_lost.find(name);
        lost != m_lost.end() && !m_waitWanted && lost->second.first.remaining() > 0ms)
        co_return Error(lost->second.second);

    auto link = co_await m_cluster.dialer().open(node);
    if (link && (m_database != 0 || m_noTouch)) {
        const auto selected = co_await applySettings(link->get());
        if (!selected)
            link = selected.error();
    }
    if (m_closed)
        co_return cancelledError();
    if (link) {
        (*link)->setReplyLimit(m_replyLimit);
        m_links.insert_or_assign(name, *link);
        m_lost.erase(name);
    } else {
        m_lost[name].first.noteFailure();
        m_lost[name].second = link.error();
    }
    co_return link;
}

Task<Status> Router::applySettings(Link* link) {
    if (m_noTouch) // a node of an older version refuses it
        std::ignore = co_await link->call(*m_noTouch);
    auto selected = co_await selectDatabase(link, m_database);
    co_return m_database == 0 && !selected && isWithheld(selected.error()) ? Status(Done{}) : selected;
}

Task<> Router::followSetting(const Command* command, const Reply* reply) {
    const std::vector<Bytes>& words = command->words();
    const bool isNoTouch = isNamed(*command, "CLIENT") && words.size() == 3 && words[1] == "NO-TOUCH";
    if (reply->type != Reply::Type::Status || (!isNoTouch && !isNamed(*command, "SELECT")))
        co_return;
    if (isNoTouch)
        m_noTouch = *command;
    else
        m_database = words.back().toInt();
    const auto links = m_links;
    for (const auto& known : links) {
        const auto selected = co_await applySettings(known.second.get());
        if (!selected) // its successor selects the database before it is used
            known.second->close(selected.error());
    }
}

void Router::checkCursor(const RoutedCommand& routed) {
    const std::vector<Bytes>& words = routed.command->words();
    if (!m_waitWanted || words.size() < 3 || !isOneOf(*routed.command, {"HSCAN", "SSCAN", "ZSCAN"}))
        return;
    if (words[2] != "0" && words[1] == m_scannedKey && routed.reply->isArray() &&
        m_scannedOn.lock() != routed.answeredOn)
        *routed.reply = Reply::error("ERR the key went to another node during its scan");
    m_scannedKey = words[1];
    m_scannedOn = routed.answeredOn;
}

Task<bool> Router::waitOut(Attempts* attempts, bool forFailover) {
    Connection& connection = m_cluster.dialer().connection();
    // Without a job's patience there is time for one look at the map, or for a short move of a slot.
    const bool patient = m_waitWanted && m_waitWanted();
    const Millis limit = patient ? connection.timeouts().recovery : forFailover ? 0ms : 1s;
    if (m_closed || (attempts->waits > 0 && Clock::now() > attempts->start + limit))
        co_return false;
    const Millis pause =
        attempts->waits == 0 && forFailover ? 0ms : 10ms * (1 << std::min(attempts->waits, 5));
    ++attempts->waits;
    attempts->redirects = 0;
    const bool running = co_await connection.scope().sleep(pause);
    if (running && forFailover)
        std::ignore = co_await m_cluster.refresh();
    co_return running && !m_closed;
}

Reply Router::outOfReach(const Error& cause) {
    return Reply::error(Bytes(nodeDownCode) + ' ' + cause.message.toUtf8());
}

Task<Status> Router::scatter(std::span<RoutedCommand> batch) {
    std::vector<RoutedCommand*> open;
    for (RoutedCommand& routed : batch)
        open.push_back(&routed);
    const std::span<const Command> commands(batch.front().command, batch.size());

    for (Attempts attempts;;) {
        // A command without a key goes along with the others: TIME is then that of their node.
        const Endpoint usual = nodeFor(commands);
        std::vector<std::pair<Endpoint, std::vector<RoutedCommand*>>> groups;
        for (RoutedCommand* routed : open) {
            if (const Bytes* key = routingKey(*routed->command); !routed->hop)
                routed->hop = {key ? m_cluster.masters()[m_cluster.ownerOf(keySlot(view(*key)))] : usual};
            auto group = std::ranges::find(groups, routed->hop->node, &decltype(groups)::value_type::first);
            if (group == groups.end())
                group = groups.insert(group, {routed->hop->node, {}});
            group->second.push_back(routed);
        }
        std::vector<Task<Status>> sending;
        sending.reserve(groups.size());
        for (auto& [node, group] : groups)
            sending.push_back(sendTo(node, std::move(group)));
        Status outcome = Done{};
        for (auto& request : sending) {
            const auto status = co_await request;
            keepFirstError(outcome, status);
        }
        if (!outcome)
            co_return outcome;

        bool waits = ++attempts.redirects > mostRedirects;
        bool forFailover = waits;
        std::erase_if(open, [&](RoutedCommand* routed) {
            const bool lost = routed->reply->hasCode(nodeDownCode);
            const auto redirect = Redirect::of(*routed->reply, routed->hop->node, m_cluster.dialer());
            // A WATCH of keys that a move has parted is for the caller to split.
            if (!lost && (!redirect ||
                          (redirect->kind == Redirect::Kind::TryAgain && isNamed(*routed->command, "WATCH"))))
                return true;
            routed->hop.reset();
            if (!lost && redirect->hasTarget())
                routed->hop = {redirect->target, redirect->kind == Redirect::Kind::Ask};
            if (!lost && redirect->kind == Redirect::Kind::Moved)
                m_cluster.noteMoved(redirect->slot, redirect->target);
            waits |= !routed->hop;
            forFailover |= lost || redirect->kind == Redirect::Kind::ClusterDown;
            return false;
        });
        bool again = !open.empty();
        if (again && waits)
            again = co_await waitOut(&attempts, forFailover);
        if (!again)
            co_return Done{};
    }
}

Task<Status> Router::sendTo(Endpoint node, std::vector<RoutedCommand*> batch) {
    const auto link = co_await linkTo(node);
    Result<Replies> replies = link ? Result<Replies>(Replies()) : link.error();
    if (link) {
        Pipeline commands;
        commands.reserve(batch.size());
        for (const RoutedCommand* routed : batch) {
            if (routed->hop->asking)
                commands.emplace_back("ASKING");
            commands.push_back(*routed->command);
        }
        replies = co_await (*link)->send(std::move(commands));
    }
    if (!replies && !maySendAgain(replies.error()))
        co_return replies.error();

    for (size_t next = 0; RoutedCommand* routed : batch) {
        next += routed->hop->asking ? 1 : 0;
        *routed->reply = replies ? std::move((*replies)[next++]) : outOfReach(replies.error());
        routed->answeredOn = replies ? *link : nullptr;
    }
    co_return Done{};
}

} // namespace keyscope
