#include "engine/client/connection/link.h"

#include "engine/base/event_log.h"
#include "engine/formats/resp/command_traits.h"

namespace keyscope {

Task<Result<Replies>> Link::send(Pipeline pipeline) {
    if (m_closeReason)
        co_return Error(*m_closeReason);
    const auto writes = m_guard.admit(pipeline, m_transaction);
    if (!writes)
        co_return writes.error();
    Q_ASSERT(m_touches || !*writes);
    if (!m_touches && *writes)
        co_return Error{ErrorKind::Internal, tr("A write was meant for a link that only reads.")};
    if (pipeline.empty())
        co_return Replies();

    m_subscribed |=
        pipeline.front().words().front() == "PSUBSCRIBE" || pipeline.back().words().back() == trackingChannel;
    const bool hasGreeted = m_roundTrip < 1h;
    m_hasTypedLogin |=
        hasGreeted && (isNamed(pipeline.front(), "AUTH") || isNamed(pipeline.front(), "HELLO"));
    Exchange& exchange = expect(pipeline.size());
    exchange.writes = *writes;
    auto completion = exchange.completion;
    transmit(pipeline);
    pipeline.clear();
    sendRenewedLogin();
    auto replies = co_await completion;
    co_return replies;
}

Link::Exchange& Link::expect(size_t replies) {
    Exchange& exchange = m_inFlight.emplace_back();
    exchange.expected = replies;
    exchange.replies.reserve(replies);
    exchange.sentAt = Clock::now();
    return exchange;
}

void Link::renewLogin(Command login) {
    m_renewedLogin = std::move(login);
    sendRenewedLogin();
}

void Link::sendRenewedLogin() {
    if (!m_renewedLogin || m_transaction.open || !isOpen() || m_subscribed || m_listening || m_hasTypedLogin)
        return;
    expect(1); // a refusal leaves the link logged in as it was
    transmit({*std::exchange(m_renewedLogin, std::nullopt)});
}

Task<Result<Reply>> Link::call(Command command) {
    Pipeline pipeline;
    pipeline.push_back(std::move(command));
    auto replies = co_await send(std::move(pipeline));
    if (!replies)
        co_return replies.error();
    co_return replies->front().takeOrError();
}

Task<bool> Link::stopTouching() {
    const auto agreed = co_await call(Command("CLIENT", "NO-TOUCH", "ON"));
    m_touches = !agreed;
    co_return bool(agreed);
}

void Link::close(const Error& reason) {
    if (m_closeReason)
        return;
    m_closeReason = reason;
    hangUp();
    m_closeReason->outcomeUnknown = false; // of what is sent from now on, nothing will run
    for (const Exchange& exchange : std::exchange(m_inFlight, {})) {
        Error failure = *m_closeReason;
        failure.outcomeUnknown = exchange.writes;
        if (exchange.writes && reason.kind != ErrorKind::Cancelled && !reason.outcomeUnknown)
            failure.message +=
                ' ' + tr("Whether the server made the last change is not known; it was not sent again.");
        exchange.completion.complete(failure);
    }
    if (reason.kind != ErrorKind::Cancelled)
        logEvent("A link was closed", reason.kind);
    emit closed(*m_closeReason);
}

void Link::receive(ByteView bytes) {
    Replies replies;
    const Status parsed = m_reader.feed(bytes, replies);

    // Messages go out before the next answer, so that a PING proves all earlier ones were seen.
    Replies messages;
    const auto flushMessages = [&] {
        if (!messages.empty() && isOpen())
            emit published(std::exchange(messages, {}));
    };
    for (Reply& reply : replies) {
        const bool isMessage =
            m_subscribed && (reply.at(0).bytes == "pmessage" ||
                             (reply.at(0).bytes == "message" && reply.at(1).bytes == trackingChannel));
        if (isMessage || (m_listening && m_inFlight.empty())) {
            messages.push_back(std::move(reply));
        } else {
            flushMessages();
            answer(std::move(reply));
        }
    }
    flushMessages();
    if (!parsed)
        close(parsed.error());
}

void Link::answer(Reply reply) {
    if (m_inFlight.empty()) {
        close(reply.isError()
                  ? reply.toError()
                  : Error{ErrorKind::Protocol, tr("The server sent a reply that nobody asked for.")});
        return;
    }
    // It comes unasked, and the server hangs up after it.
    if (reply.isError() && m_roundTrip == 1h && reply.bytes.startsWith("ERR max number of clients")) {
        Error full = reply.toError();
        full.isFull = true;
        return close(full);
    }
    Exchange& oldest = m_inFlight.front();
    oldest.replies.push_back(std::move(reply));
    if (oldest.replies.size() < oldest.expected)
        return;
    Exchange finished = std::move(oldest);
    m_inFlight.pop_front();
    m_roundTrip = std::min(m_roundTrip, since(finished.sentAt));
    finished.completion.complete(std::move(finished.replies));
}

} // namespace keyscope
