// The part of Router that keeps a transaction, with what it watches, on one node.

#include "engine/client/remote/router.h"

#include "engine/formats/resp/command_traits.h"

#include <algorithm>
#include <set>

namespace keyscope {
namespace {

Reply crossSlot() {
    return Reply::error("CROSSSLOT Keys in request don't hash to the same slot");
}

bool spansSlots(const Pipeline& commands) {
    std::set<int> used;
    for (const Command& command : commands) {
        if (const Bytes* key = routingKey(command))
            used.insert(keySlot(view(*key)));
    }
    return used.size() > 1;
}

/// The replies of a transaction whose watched keys have changed.
Replies asIfChanged(std::span<const Command> commands) {
    Replies replies;
    for (const Command& command : commands)
        replies.push_back(
            isNamed(command, "EXEC") ? Reply() : Reply::status(endsTransaction(command) ? "OK" : "QUEUED"));
    return replies;
}

} // namespace

Task<Status> Router::watch(RoutedCommand* routed) {
    const std::span<RoutedCommand> alone(routed, 1);
    auto status = co_await scatter(alone);
    if (!status || routed->reply->isError())
        co_return status;
    if (std::ranges::count(m_watches, routed->answeredOn, &decltype(m_watches)::value_type::second) == 0)
        m_watches.emplace_back(*routed->hop, routed->answeredOn);
    co_return status;
}

Task<> Router::unwatch() {
    const auto watches = std::exchange(m_watches, {});
    for (const auto& watched : watches)
        std::ignore = co_await watched.second->call(Command("UNWATCH")); // a lost link watches nothing
}

Task<Result<Reply>> Router::openTransactionOn(LinkPtr link) {
    Pipeline opening;
    if (m_transaction->hop.asking)
        opening.emplace_back("ASKING");
    opening.emplace_back("MULTI");
    auto replies = co_await link->send(std::move(opening));
    if (!replies)
        co_return replies.error();
    if (!replies->back().isError())
        m_transaction->link = link;
    co_return Reply(replies->back());
}

Task<Result<Reply>> Router::begin() {
    m_transaction.emplace();
    if (m_watches.empty())
        co_return Reply::status("OK");
    // Watches on two nodes come from a key that has moved, or from keys that one EXEC cannot guard.
    m_transaction->hop = m_watches.front().first;
    m_transaction->doomed = m_watches.size() > 1;
    if (m_transaction->doomed)
        co_return Reply::status("OK");

    auto opened = co_await openTransactionOn(m_watches.front().second);
    if (!opened && maySendAgain(opened.error())) {
        m_transaction->doomed = true;
        co_return Reply::status("OK");
    }
    if (opened && opened->isError())
        m_transaction.reset();
    co_return opened;
}

/// Begins the transaction on its node if it has not begun there, with all that was queued before.
Task<Result<Replies>> Router::sendQueue(std::span<const Command> commands, bool ends) {
    Transaction& transaction = *m_transaction;
    Pipeline outgoing(commands.begin(), commands.end());
    if (!transaction.link) {
        const auto link = co_await linkTo(transaction.hop.node);
        if (!link)
            co_return link.error();
        const auto opened = co_await openTransactionOn(*link);
        if (!opened || opened->isError()) // the commands must not run outside it
            co_return opened ? opened->toError() : opened.error();
        outgoing = transaction.queued;
    }
    const LinkPtr link = transaction.link;
    auto replies = co_await link->send(std::move(outgoing));
    if (ends || !replies)
        transaction.link.reset();
    co_return replies;
}

Task<Result<Replies>> Router::enqueue(std::span<const Command> commands) {
    Transaction& transaction = *m_transaction;
    const bool ends = endsTransaction(commands.back());
    transaction.queued.insert(transaction.queued.end(), commands.begin(), commands.end());
    if (!transaction.link && m_watches.empty())
        transaction.hop = {nodeFor(transaction.queued)};

    Replies answers;
    for (Attempts attempts; !transaction.doomed;) {
        auto replies = co_await sendQueue(commands, ends);
        if (!replies && !maySendAgain(replies.error()))
            co_return replies.error();
        answers = replies ? std::move(*replies) : Replies(commands.size(), outOfReach(replies.error()));
        std::optional<Redirect> redirect;
        for (Reply& answer : answers) {
            const auto found = Redirect::of(answer, transaction.hop.node, m_cluster.dialer());
            if (found && found->hasTarget() && spansSlots(transaction.queued))
                answer = crossSlot(); // no node would take it, and this one now refuses its EXEC
            else if (!redirect)
                redirect = found;
        }
        answers.erase(answers.begin(), answers.end() - std::ssize(commands));
        if (replies && !redirect)
            break;

        // Nothing of it has run.
        if (const LinkPtr link = std::exchange(transaction.link, nullptr))
            std::ignore = co_await link->call(Command("DISCARD"));
        if (redirect && redirect->kind == Redirect::Kind::Moved)
            m_cluster.noteMoved(redirect->slot, redirect->target);
        transaction.doomed = !m_watches.empty();
        if (redirect && redirect->hasTarget() && ++attempts.redirects <= mostRedirects) {
            transaction.hop = {redirect->target, redirect->kind == Redirect::Kind::Ask};
        } else if (!transaction.doomed) {
            const bool forFailover = !redirect || redirect->kind != Redirect::Kind::TryAgain;
            const bool again = co_await waitOut(&attempts, forFailover);
            // Its caller has been told that some of it is queued, so it must not go on without that.
            if (!again && !ends)
                co_return replies
                    ? Error{ErrorKind::Unavailable, Text::tr("The cluster cannot take this transaction now.")}
                    : replies.error();
            if (!again)
                break;
            transaction.hop = {nodeFor(transaction.queued)};
        }
    }

    if (transaction.doomed)
        answers = asIfChanged(commands);
    if (ends && transaction.doomed)
        co_await unwatch();
    if (ends) {
        const Replies& executed = answers.back().items;
        for (size_t i = 0; i < executed.size() && i < transaction.queued.size(); ++i)
            co_await followSetting(&transaction.queued[i], &executed[i]);
        m_watches.clear();
        m_transaction.reset();
    }
    co_return answers;
}

} // namespace keyscope
