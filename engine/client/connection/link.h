#pragma once

#include "engine/base/clock.h"
#include "engine/base/completion.h"
#include "engine/client/connection/guard.h"
#include "engine/formats/resp/reply_reader.h"

#include <QObject>

#include <deque>
#include <functional>

namespace keyscope {

/// Where CLIENT TRACKING sends its names.
constexpr const char* trackingChannel = "__redis__:invalidate";

/// One ordered conversation with a server: pipelines in, replies out. Subclasses carry the bytes.
/// A link that has closed stays closed, and nothing is ever sent twice.
class Link : public QObject {
    Q_OBJECT
public:
    explicit Link(const Guard& guard) : m_guard(guard) {}

    /// Sends at once. The result is an error only if the link or the guard failed: an error reply is a reply.
    Task<Result<Replies>> send(Pipeline pipeline);
    /// Sends one command. An error reply becomes an error.
    Task<Result<Reply>> call(Command command);

    /// See ReplyReader::packInnerStrings().
    virtual void packInnerStrings() { m_reader.packInnerStrings(); }
    /// How long the server may be silent while it owes a reply. None: for ever, as a blocking command needs.
    virtual void setReplyLimit(std::optional<Millis> /*limit*/) {}
    /// Lets commands that a cluster cannot take just now wait for that, for as long as `wanted` says so.
    virtual void waitOutTroubleWhile(const std::function<bool()>& /*wanted*/) {}
    /// From now on published() also gets whatever comes unasked, as after MONITOR or SUBSCRIBE.
    virtual void listen() { m_listening = true; }

    /// Asks the server not to count this link's reads as uses of the keys. Returns whether it agreed. From
    /// then on the link refuses to write, because some servers crash when such a link wakes a blocked client.
    Task<bool> stopTouching();
    bool touchesKeys() const { return m_touches; }

    /// Sends this AUTH as soon as no transaction is open. A link that listens cannot take one, and one on
    /// which the user has typed an AUTH keeps that login.
    void renewLogin(Command login);

    bool isOpen() const { return !m_closeReason; }
    /// Fails all that is in flight with `reason`.
    void close(const Error& reason = cancelledError());

    /// The quickest answer so far, which is all but free of server time.
    Micros roundTrip() const { return m_roundTrip; }

signals:
    /// Messages of the patterns that the link has subscribed to: "pmessage", pattern, channel, payload. Also
    /// those of trackingChannel.
    void published(const keyscope::Replies& messages);
    void closed(const keyscope::Error& reason);

protected:
    /// Must not call receive() or close() before it returns.
    virtual void transmit(const Pipeline& pipeline) = 0;
    virtual void hangUp() = 0;
    void receive(ByteView bytes);
    /// The next reply, for a link that has no bytes to parse.
    void answer(Reply reply);
    bool awaitsReplies() const { return !m_inFlight.empty(); }

private:
    struct Exchange {
        size_t expected = 0;
        bool writes = false;
        Instant sentAt;
        Replies replies;
        Completion<Result<Replies>> completion;
    };

    Exchange& expect(size_t replies);
    void sendRenewedLogin();

    const Guard& m_guard;
    std::optional<Command> m_renewedLogin;
    bool m_hasTypedLogin = false;
    Guard::Transaction m_transaction;
    ReplyReader m_reader;
    std::deque<Exchange> m_inFlight;
    std::optional<Error> m_closeReason;
    Micros m_roundTrip = 1h;
    bool m_subscribed = false;
    bool m_listening = false;
    bool m_touches = true;
};

using LinkPtr = std::shared_ptr<Link>;

} // namespace keyscope
